"""The language that a customer is spoken to in. See docs/maintainers/translating.md.

Everything is English until `speaking` says otherwise, so the API, exports and whatever is stored need do nothing.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.utils import translation

from billing_portal.languages.styles import STYLES, Style

ENGLISH = "en"

# Django keeps the language too, but takes microseconds to tell it, and a page asks for every figure.
_spoken = ContextVar("language", default=ENGLISH)


def spoken() -> str:
    return _spoken.get()


def style() -> Style:
    return STYLES[_spoken.get()]


@contextmanager
def speaking(language: str) -> Iterator[None]:
    if language == _spoken.get():
        yield
        return
    token = _spoken.set(language)
    try:
        with translation.override(language):
            yield
    finally:
        _spoken.reset(token)


def say(message: str, /, *, meaning: str = "", **values: object) -> str:
    """`say("Due by {day}", day=...)`. A `meaning`, which is gettext's context, tells two uses of one word apart."""
    if message and _spoken.get() != ENGLISH:
        message = translation.pgettext(meaning, message) if meaning else translation.gettext(message)
    return message.format(**values) if values else message


def counted(one: str, several: str, count: int, /, **values: object) -> str:
    """`counted("{count} seat", "{count} seats", 5)`."""
    if _spoken.get() == ENGLISH:
        message = one if abs(count) == 1 else several
    else:
        message = translation.ngettext(one, several, abs(count))
    return message.format(count=style().number(f"{count:,}"), **values)


def translatable(message: str) -> str:
    """Marks English that is kept in a constant or a row, and given to `say` when it is shown."""
    return message
