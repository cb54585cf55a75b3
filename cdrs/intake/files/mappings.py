"""The column mappings that were confirmed for files of calls: reading with them, changing and forgetting them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import IO, Any

from cdrs.models import CallImport, ColumnMapping
from cdrs.readers import FIELDS, CallFile, mapping_text, open_calls
from cdrs.readers.mapping import ENTRY_BREAK, PROPOSED, Columns, resolve

ZONE_IS_UNKNOWN = "zone_is_unknown"  # an option: nobody chose `default_timezone`
CAN_BE_ASKED = "can_be_asked"  # an option: the file came by a page

ZONE_WARNING = (
    "Times were read in UTC, as the source has no time zone and no default tenant. "
    "If the switch writes local time, set the source's zone, or give one with the file."
)


@contextmanager
def open_call_file(
    file: IO[bytes], options: Mapping[str, Any], *, name: str, first_line: int = 1, remember: bool = True
) -> Iterator[CallFile]:
    mappings = list(ColumnMapping.objects.values_list("fingerprint", "columns", "is_in_doubt"))
    in_doubt = {fingerprint for fingerprint, _, is_in_doubt in mappings if is_in_doubt}
    passed_over = in_doubt if options.get("columns") or options.get(CAN_BE_ASKED) else ()
    confirmed = {fingerprint: columns for fingerprint, columns, _ in mappings if fingerprint not in passed_over}
    with open_calls(file, options, name=name, first_line=first_line, recall_columns=confirmed.get) as calls:
        warn_of_guessed_zone(calls, options)
        if calls.fingerprint in in_doubt and not options.get("columns"):
            calls.warn(
                f"Its columns were read as {calls.columns}, as in a file that was undone. "
                "If that is right, name the columns once, or save the mapping on its page."
            )
        yield calls
        if remember and calls.fingerprint and calls.columns:
            _remember(calls, name, is_recalled=calls.columns == confirmed.get(calls.fingerprint))


def guesses_zone(calls: CallFile, options: Mapping[str, Any]) -> bool:
    return bool(options.get(ZONE_IS_UNKNOWN)) and calls.zone_is_assumed


def warn_of_guessed_zone(calls: CallFile, options: Mapping[str, Any]) -> None:
    if guesses_zone(calls, options):
        calls.warn(ZONE_WARNING)


def _remember(calls: CallFile, name: str, *, is_recalled: bool) -> None:
    about = {"headers": list(calls.column_names), "name": name[-255:]}
    if is_recalled:
        # It may have been changed or forgotten while the file was read.
        ColumnMapping.objects.filter(fingerprint=calls.fingerprint, name="").update(**about)
    else:
        defaults = {"columns": calls.columns, "is_in_doubt": False, **about}
        ColumnMapping.objects.update_or_create(fingerprint=calls.fingerprint, defaults=defaults)


def columns_by_field(text: str) -> dict[str, str]:
    """The reverse of `mapping_text`."""
    entries = (entry.partition("=") for entry in ENTRY_BREAK.split(text.strip()))
    return {field.strip(): column.strip() for field, _, column in entries}


def labelled_columns(text: str) -> list[tuple[str, str]]:
    return [(FIELDS[field].label, column) for field, column in columns_by_field(text).items() if field in FIELDS]


def change_mapping(mapping: ColumnMapping, columns: str) -> None:
    """For later files. Calls that are already stored stay as they were read."""
    # Where the headers are not known, only the next file can show that a column is missing.
    names = tuple(mapping.headers or columns_by_field(columns).values())
    places = resolve(columns, Columns(1, names, ()), mapping.name or "The table")
    mapping.columns = mapping_text({field: names[place] for field, place in places.items()})
    mapping.is_in_doubt = False
    mapping.save()


def forget_mapping_of(fingerprint: str, columns: str, *, is_relied_on: bool = False) -> None:
    """A reading that was thrown away puts its mapping in doubt, unless that was corrected since.

    One that other readings rely on is kept, so that a scheduled import goes on. What release 0.1.0 read has no
    fingerprint.
    """
    mappings = ColumnMapping.objects.filter(columns=columns, **{"fingerprint": fingerprint} if fingerprint else {})
    if is_relied_on:
        mappings.update(is_in_doubt=True)
    else:
        mappings.delete()


def doubt_mapping_of(undone: CallImport) -> None:
    """It is forgotten if an undone import confirmed it, and no standing one used it."""
    named = undone.options.get("columns")
    if not undone.columns and named in (None, PROPOSED):
        # Release 0.1.0 did not note which mapping it used.
        if undone.report.get("format") == "table":
            ColumnMapping.objects.update(is_in_doubt=True)
        return
    columns = undone.columns or named
    alike = CallImport.objects.filter(fingerprint=undone.fingerprint, columns=columns)
    was_confirmed = bool(named) or alike.filter(options__has_key="columns").exists()
    is_used = alike.standing().filter(report__rows__gt=0).exists()
    forget_mapping_of(undone.fingerprint, columns, is_relied_on=is_used or not was_confirmed)
