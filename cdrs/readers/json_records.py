"""JSON records from a file: one a line, one in all, or a list of them."""

import json
import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from cdrs.readers.layout import CutOff, placed, refuse
from cdrs.readers.parts import Part
from cdrs.readers.values import Unreadable
from cdrs.record import Row

Record = dict[str, Any]

_STRING_OR_NAN = re.compile(r'("(?:[^"\\]++|\\.?)*+"?)|-?\b(?:nan|inf)\b')
_CANNOT_BE_STORED = re.compile("[\0\ud800-\udfff]")


def parse_json(text: str) -> Any:
    """Numbers stay text, so none is rounded or too large. Of two equal keys the first wins."""
    try:
        return json.loads(
            _STRING_OR_NAN.sub(lambda match: match[1] or "null", text),
            parse_float=str,
            parse_int=str,
            parse_constant=lambda _: None,
            object_pairs_hook=lambda pairs: dict(reversed(pairs)),
            strict=False,
        )
    except RecursionError:
        raise Unreadable("The JSON is nested too deeply to be a call record.") from None
    except json.JSONDecodeError as error:
        raise Unreadable(f"The JSON is not valid at line {error.lineno}, column {error.colno}: {error.msg}.") from None


def scalar(value: Any) -> str:
    """A JSON value as text that PostgreSQL can hold. Lists, objects and null are empty."""
    return _CANNOT_BE_STORED.sub("", value).strip() if isinstance(value, str) else ""


def is_json(part: Part) -> bool:
    return bool(re.match(r'\s*(\[\s*)?\{\s*"', part.opening))


def read_json_records(
    part: Part,
    convert: Callable[[Record], Row],
    *,
    list_key: str | None = None,
    note_page: Callable[[Record], None] = lambda page: None,
) -> Iterator[Row]:
    """`note_page` is given each object that holds its records under `list_key`."""
    for number, text in _documents(part):
        try:
            document = parse_json(text)
        except Unreadable as problem:
            is_cut = not text.endswith(("\n", "\r", "}", "]"))
            yield refuse(number, (), text, CutOff() if is_cut else problem)
            continue
        if isinstance(document, dict) and isinstance(document.get(list_key), list):
            note_page(document)
            document = document[list_key]
        for record in document if isinstance(document, list) else [document]:
            raw = text if record is document else json.dumps(record)
            try:
                if not isinstance(record, dict):
                    raise Unreadable("This is not a call record: a JSON object is expected.")
                yield placed(convert(record), number, raw)
            except Unreadable as problem:
                yield refuse(number, (), raw, problem)


def _documents(part: Part) -> Iterator[tuple[int, str]]:
    first_lines = list(islice(filter(str.strip, part.lines()), 2))
    if len(first_lines) > 1 and not all(line.lstrip().startswith('{"') for line in first_lines):
        return iter([(part.first_line, part.whole_text())])
    return ((number, line) for number, line in enumerate(part.lines(), part.first_line) if line.strip())
