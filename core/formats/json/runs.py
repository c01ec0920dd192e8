"""The short path for the usual items of a JSON list: plain labels, and pairs of them in arrays or objects."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from core.formats.json.scan import closing_end, first_item, next_item, past_space, plain_label_end, spells, value_end
from core.formats.json.text import ARRAY, OBJECT
from core.model.labels import Labels
from core.support.arrays import NONE, RUN, filled

_LONGEST_OBJECT: Final = 1024  # bytes; the general path has checkpoints within an object


@final
class PlainRuns:
    """Each `read` takes the items from a given one on, as far as they are usual, and returns how many.

    Their labels are then in `vertices`. What it leaves, faults included, is for the general path.
    """

    def __init__(self, data: bytes) -> None:
        self.data: Final = data
        self.vertices: Final = filled(RUN, NONE)
        self._spans: Final = vec[i64]([0] * (2 * RUN))
        self._items: Final = vec[i64]([0] * (RUN + 1))

    def item(self, index: i64) -> i64:
        """Return where an item of the last run starts.

        For the one past the run, that is NONE at the end of the list.
        """
        return self._items[index]

    def read_labels(self, item: i64, labels: Labels) -> i64:
        """Take items that are plain labels."""
        data, spans, items = self.data, self._spans, self._items
        count: i64 = 0
        while count < RUN and item != NONE:
            end = plain_label_end(data, item)
            if end == NONE:
                break
            items[count], spans[2 * count], spans[2 * count + 1] = item, item, end
            count += 1
            item = next_item(data, end)
        items[count] = item
        return self._look_up(labels, count)

    def read_pairs(self, item: i64, labels: Labels, most: i64) -> i64:
        """Take at most so many items that are arrays of two plain labels."""
        data, spans, items = self.data, self._spans, self._items
        most = min(most, i64(RUN // 2))
        count: i64 = 0
        while count < most and item != NONE and data[item] == ARRAY:
            one = first_item(data, item)
            one_end = i64(NONE) if one == NONE else plain_label_end(data, one)
            other = i64(NONE) if one_end == NONE else next_item(data, one_end)
            other_end = i64(NONE) if other == NONE else plain_label_end(data, other)
            end = i64(NONE) if other_end == NONE else closing_end(data, other_end)
            if end == NONE:
                break
            items[count], spans[4 * count], spans[4 * count + 1] = item, one, one_end
            spans[4 * count + 2], spans[4 * count + 3] = other, other_end
            count += 1
            item = next_item(data, end)
        items[count] = item
        return self._look_up(labels, 2 * count) >> 1

    def read_objects(self, item: i64, labels: Labels, most: i64, names: tuple[bytes, bytes], room: i64) -> i64:
        """Take objects with a plain label under each of two names. Other members may be `room` levels deep."""
        data, items = self.data, self._items
        most = min(most, i64(RUN // 2))
        count: i64 = 0
        while count < most and item != NONE and data[item] == OBJECT:
            end = self._find_ends(item, 4 * count, names[0], names[1], room)
            if end == NONE:
                break
            items[count] = item
            count += 1
            item = next_item(data, end)
        items[count] = item
        return self._look_up(labels, 2 * count) >> 1

    def _find_ends(self, item: i64, place: i64, source: bytes, target: bytes, room: i64) -> i64:
        """Return where the object ends, or NONE if it is not usual."""
        data, spans = self.data, self._spans
        spans[place] = spans[place + 2] = NONE
        key, end = first_item(data, item), item
        while key != NONE:
            key_end = plain_label_end(data, key)
            if key_end == NONE or key - item > _LONGEST_OBJECT:
                return NONE
            value = past_space(data, past_space(data, key_end) + 1)
            is_source = spells(data, key, key_end, source)
            if is_source or spells(data, key, key_end, target):
                span = place if is_source else place + 2
                end = plain_label_end(data, value) if spans[span] == NONE else i64(NONE)
                spans[span], spans[span + 1] = value, end
            else:
                end = value_end(data, value, room)
            if end == NONE:
                return NONE
            key = next_item(data, end)
        return closing_end(data, end) if spans[place] != NONE and spans[place + 2] != NONE else i64(NONE)

    def _look_up(self, labels: Labels, count: i64) -> i64:
        """Return how many come before the first that closed labels lack."""
        if count > 0:
            labels.read_run(self.data, self._spans, count, self.vertices)
        if labels.closed:
            for index in range(count):
                if self.vertices[index] == NONE:
                    return index
        return count
