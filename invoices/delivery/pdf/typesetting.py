"""Setting a document with Typst, in whatever fonts the machine has."""

import json
import logging
import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, cast

if TYPE_CHECKING:
    import typst

logger = logging.getLogger("billing_portal.invoices")

_TEMPLATE = Path(__file__).with_name("document.typ")
# The last comes inside Typst. For a character that none of these has, it searches every installed font.
_FAMILIES = ["Noto Sans", "Liberation Sans", "DejaVu Sans", "Helvetica", "Libertinus Serif"]
_LONG_WORD = re.compile(r"[A-Za-z0-9]{34}(?=[A-Za-z0-9])")  # longer than any IBAN


class Pdf(NamedTuple):
    content: bytes
    missing_characters: str = ""


def typeset(document: dict[str, Any]) -> Pdf:
    """A character that no font has is printed as its code, with a note that says so, never as an empty box."""
    import typst

    document = _each_text(document, _printable) | {"fonts": _FAMILIES}
    try:
        return Pdf(_compile(_TEMPLATE.read_bytes(), document))
    except typst.TypstError:
        characters = sorted({each for each in json.dumps(document, ensure_ascii=False) if not each.isascii()})
        codes = {ord(each): f"[U+{ord(each):04X}]" for each in characters if not _has_a_font(each)}
        if not codes:
            raise
    logger.error("No installed font has %s. Install fonts-noto-core and fonts-noto-cjk.", " ".join(codes.values()))
    document = _each_text(document, lambda text: text.translate(codes))
    document["notes"].append(document["words"]["no_font"])
    return Pdf(_compile(_TEMPLATE.read_bytes(), document), "".join(map(chr, codes)))


def _compile(source: bytes, document: dict[str, Any]) -> bytes:
    import typst

    # PDF/A suits a record that is kept for years, and makes a missing character an error.
    inputs = {"document": json.dumps(document)}
    return cast(bytes, typst.compile(source, font_paths=_fonts(), sys_inputs=inputs, pdf_standards="a-2b"))


@cache
def _fonts() -> "typst.Fonts":
    import typst

    return typst.Fonts()


@lru_cache(maxsize=4096)
def _has_a_font(character: str) -> bool:
    import typst

    try:
        _compile(b"#json(bytes(sys.inputs.document)).text", {"text": character})
    except typst.TypstError:
        return False
    return True


def _printable(text: str) -> str:
    text = "".join(" " if unicodedata.category(each) == "Cc" else each for each in text)
    # A place to break, or a word longer than its column would run over the next one.
    return _LONG_WORD.sub("\\g<0>\u200b", text)


def _each_text(value: Any, change: Callable[[str], str]) -> Any:
    if isinstance(value, dict):
        return {key: _each_text(each, change) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_each_text(each, change) for each in value]
    return change(value) if isinstance(value, str) else value
