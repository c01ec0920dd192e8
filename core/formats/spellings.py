"""Finding two labels that differ in their bytes, but that a person would take for one name."""

import unicodedata
from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from core.model.labels import Labels
from core.support.arrays import NONE
from core.support.deadline import checkpoint, tick
from core.support.hash_index import SEED, HashIndex, hash_code, mix
from core.support.words import WORD, counted_word, length_of, marks

_INVISIBLE: Final = {0x200B: "", 0xFEFF: "", 0xAD: "", 0xA0: " ", 0x202F: " "}
_WORDS_TOLD_APART: Final = 8  # the later words of a label share the places of the last of these
# Words with one byte in every place. They are written out, because compiled code would multiply them anew each time.
_TOP_BITS: Final = 0x80_8080_8080_8080
_CASE_BITS: Final = 0x20_2020_2020_2020
_FROM_A: Final = 0x3F_3F3F_3F3F_3F3F  # added to a byte of ASCII, it sets the top bit from A on
_PAST_Z: Final = 0x25_2525_2525_2525


def two_unicode_spellings(labels: Labels) -> str | None:
    """Return the usual spelling of a name that the labels spell in two ways, or None."""
    unusual: set[int] = set()  # hashes of the usual spellings of unusual labels
    for vertex in range(labels.size):
        if labels.is_ascii(vertex):
            continue
        checkpoint()
        text = labels.text(vertex)
        usual = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
        if usual == text:
            continue
        if hash(usual) in unusual or labels.find(usual) != NONE:
            return usual
        unusual.add(hash(usual))
    return None


def alike_but_for_case(labels: Labels) -> tuple[i64, i64]:
    """Return the first two vertices whose names differ only in case or in blanks round them, or NONE twice."""
    if _are_cased_alike(labels):
        return NONE, NONE
    index = HashIndex(labels.size)
    for vertex in range(labels.size):
        tick(vertex)
        if not labels.is_string(vertex):
            continue
        code = _code_without_case(labels, vertex)
        slot = index.seek(code, code)
        while (earlier := index.vertex(slot)) != NONE:
            if _folded(labels, earlier) == _folded(labels, vertex):
                return earlier, vertex
            slot = index.seek(code, slot + 1)
        index.add(code, vertex)
    return NONE, NONE


def _folded(labels: Labels, vertex: i64) -> str:
    checkpoint()
    return labels.text(vertex).strip().lower()


def _are_cased_alike(labels: Labels) -> bool:
    """Say whether all labels are plain, and no place has a capital in one label and a small letter in another.

    Then no two differ only in case. This holds for most generated names, such as Node17, and spares them the index.
    """
    capitals = vec[i64]([0] * _WORDS_TOLD_APART)
    smalls = vec[i64]([0] * _WORDS_TOLD_APART)
    for vertex in range(labels.size):
        tick(vertex)
        if not _is_plain(labels, vertex):
            return False
        for index in range(labels.word_count(vertex)):
            word, place = labels.word(vertex, index), min(index, i64(_WORDS_TOLD_APART - 1))
            capitals[place] |= _capitals(word)
            smalls[place] |= _capitals(word ^ _CASE_BITS)
            if capitals[place] & smalls[place] != 0:
                return False
    return True


# build: inline
def _is_plain(labels: Labels, vertex: i64) -> bool:
    """Say whether a label is ASCII without escapes, and has no blank at either end."""
    word = labels.word(vertex, 0)
    if word & 0xFF == ord(" "):
        return False
    for index in range(labels.word_count(vertex)):
        word = labels.word(vertex, index)
        if word & _TOP_BITS != 0 or marks(word, ord("\\")) != 0:
            return False
    return length_of(word) == 0 or word >> 8 * (length_of(word) - 1) & 0xFF != ord(" ")


def _code_without_case(labels: Labels, vertex: i64) -> i64:
    """Return a hash code of the folded name. Only a label that is not plain has to be decoded for it."""
    digest = SEED
    if _is_plain(labels, vertex):
        for index in range(labels.word_count(vertex)):
            word = labels.word(vertex, index)
            digest = mix(digest ^ (word | _capitals(word)))
    else:
        text = _folded(labels, vertex).encode()
        for at in range(0, max(len(text), 1), WORD):
            digest = mix(digest ^ counted_word(text, at, len(text)))
    return hash_code(digest, 0)


# build: inline
def _capitals(word: i64) -> i64:
    """For a word of ASCII, return the bits that turn its capital letters into small ones."""
    return ((word + _FROM_A) & ~(word + _PAST_Z)) >> 2 & _CASE_BITS
