"""Opens a file of calls with the column mappings that were confirmed before, and remembers a new one."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import IO, Any

from cdrs.models import ColumnMapping
from cdrs.readers import CallFile, open_calls


@contextmanager
def open_call_file(
    file: IO[bytes], options: Mapping[str, Any], *, name: str, first_line: int = 1, remember: bool = True
) -> Iterator[CallFile]:
    confirmed = dict(ColumnMapping.objects.values_list("fingerprint", "columns"))
    with open_calls(file, options, name=name, first_line=first_line, recall_columns=confirmed.get) as calls:
        yield calls
        if remember and calls.fingerprint and calls.columns:
            ColumnMapping.objects.update_or_create(fingerprint=calls.fingerprint, defaults={"columns": calls.columns})
