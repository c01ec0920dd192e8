"""The text of Mermaid's labels, which can hold entities, a little HTML, and Markdown."""

# build: interpreted

import html
import re

from core.formats.diagrams.markup import decode_entities

_TAG = re.compile(r"<(/?)([a-zA-Z][a-zA-Z\d]{0,9})(?:\s[^<>]*+|/)?>")
_LINE_TAGS = re.compile(r"br|hr|p|div|li|tr|ul|ol|table|pre|center|h[1-6]")
_OTHER_TAGS = re.compile(
    r"[abiqsu]|em|strong|small|big|sub|sup|code|span|font|img|td|th|tbody|thead|tt|mark|del|ins|kbd|strike|abbr|cite"
)
_ICON = re.compile(r"\bfa[bklrs]?:fa-[\w-]++")
_CODE = re.compile(r"&?#(\d{1,7}|x[\da-fA-F]{1,6}|[a-zA-Z]\w{0,9});|&#\d{1,7}|&\w{1,10};")
_EMPHASIS = [
    re.compile(r"\*\*(?=\S)([^*]*+(?:\*[^*]++\*[^*]*+)?)(?<=\S)\*\*"),
    re.compile(r"\*(?=\S)([^*]++)(?<=\S)\*"),
    re.compile(r"(?<!\w)__(?=\S)([^_]++)(?<=\S)__(?!\w)"),
    re.compile(r"(?<!\w)_(?=\S)([^_]++)(?<=\S)_(?!\w)"),
]


def label_text(written: str) -> str:
    """Return the lines that are shown for a label as it stands between its brackets, perhaps in quotes."""
    text = written.strip()
    if text.startswith('"') and text.count('"') > 1:
        text = text[1:].replace('"', "", 1)
        if text.startswith("`") and text.count("`") > 1:
            text = _without_emphasis(text[1:].replace("`", "", 1))
    return shown_text(text)


def shown_text(text: str) -> str:
    """Return the lines that are shown for a text that has no quotes round it."""
    text = _ICON.sub("", _without_tags(text)).replace("\\n", "\n")
    lines = [_CODE.sub(_decoded, line).strip() for line in text.split("\n")]
    return "\n".join([line for line in lines if line])


def _without_emphasis(markdown: str) -> str:
    for pattern in _EMPHASIS:
        markdown = pattern.sub(r"\1", markdown)
    return markdown


def _without_tags(text: str) -> str:
    """Remove the tags of HTML, but keep text that only looks like one, as in `List<int>`, `Box<B>` or `x<y and z>0`."""
    closed = {tag[2].lower() for tag in _TAG.finditer(text) if tag[1]}

    def replace(tag: re.Match[str]) -> str:
        name = tag[2].lower()
        follows_word = text[tag.start() - 1 : tag.start()].isalnum()
        is_html = name in closed or name in ("br", "hr", "img") or (name == tag[2] and not follows_word)
        if is_html and _LINE_TAGS.fullmatch(name):
            return "\n"
        if is_html and _OTHER_TAGS.fullmatch(name):
            return " " if name in ("td", "th") else ""
        return tag[0]

    return _TAG.sub(replace, text)


def _decoded(code: re.Match[str]) -> str:
    """Mermaid writes the entity `&quot;` as `#quot;`, and `&#35;` as `#35;`. HTML's own spelling works too."""
    if code[0].startswith("&#"):
        return html.unescape(code[0])
    if code[0].startswith("&"):
        return decode_entities(code[0])
    entity = f"&#{code[1]};" if code[1].isdigit() else f"&{code[1]};"
    decoded = decode_entities(entity)
    return code[0] if decoded == entity else decoded
