"""What fetching must know of a table beyond what its reader does. Columns go by their normalised names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from billing_portal.errors import Refusal
from billing_portal.tables import normalise_header, open_table
from cdrs.models import ColumnMapping
from cdrs.readers import READERS, NeedsMapping, fusionpbx, mapping_text
from cdrs.readers.formats import kept_mapping_warning, was_read_by_a_mapping
from cdrs.readers.mapping import PROPOSED, Columns, missing_fields, resolve, unique_names
from cdrs.readers.parts import Part


@dataclass(frozen=True)
class Layout:
    format: str
    times: tuple[str, ...]  # the columns that may say when a row happened, the best first
    order: tuple[str, ...] = ()  # of the rows of one instant
    # A row's fellows are those whose first column has the value of its second. They are read with it.
    fellows: tuple[tuple[str, str], ...] = ()  # the first pair that the table has
    left_out: tuple[str, ...] = ()  # large or secret, and no part of an id
    usual_zone: str | None = None
    columns: str | None = None  # the mapping
    warning: str = ""


_KNOWN = (
    Layout("freepbx", ("start", "calldate"), order=("uniqueid", "sequence")),
    Layout("kamailio-acc", ("time",), order=("id",), fellows=(("callid", "callid"),)),
    Layout("kamailio-acc-cdrs", ("starttime",), order=("id",)),
    Layout(
        "fusionpbx",
        ("startstamp", "startepoch"),
        fellows=(("xmlcdruuid", "originatingleguuid"),),
        left_out=fusionpbx.LEFT_OUT,
    ),
    Layout(
        "3cx-cdroutput",
        ("cdrstartedat",),
        fellows=(("maincallhistoryid", "maincallhistoryid"), ("callhistoryid", "callhistoryid")),
        usual_zone="UTC",
    ),
)


def layout_of(name: str, column_names: Sequence[str], header: bytes, options: Mapping[str, Any]) -> Layout:
    """By its columns, as the source's format may be that of the files which it sent before."""
    columns = Columns(1, unique_names(column_names), ())
    mapping = options.get("columns")
    remembered = ColumnMapping.objects.filter(fingerprint=columns.fingerprint).values_list("columns", flat=True).first()
    warning = ""
    with open_table(BytesIO(header), name=name) as table:
        part = Part(table, name)
        known = next((each for each in _KNOWN if READERS[each.format].recognises(part)), None)
        if known and remembered and mapping in (None, PROPOSED) and was_read_by_a_mapping(known.format, part):
            warning = kept_mapping_warning(name, known.format)
            known, mapping = None, remembered
    if known and mapping in (None, PROPOSED) and options.get("format") != "table":
        return known
    if not (mapping := mapping or remembered) or mapping == PROPOSED:
        mapping = _proposed_mapping(name, columns, is_accepted=mapping == PROPOSED)
    places = resolve(mapping, columns, name)
    times = (normalise_header(column_names[places[field]]) for field in ("start", "answer", "end") if field in places)
    # An unanswered call has no answer time, and one that goes on has no end, so the choice is not left to an index.
    return Layout("table", (next(times),), columns=mapping, warning=warning)


def _proposed_mapping(name: str, columns: Columns, *, is_accepted: bool) -> str:
    proposal = NeedsMapping(name, columns).proposal
    is_whole = not missing_fields(proposal)
    if is_accepted and is_whole:
        return mapping_text(proposal)
    example = mapping_text(proposal) if is_whole else "start=Date,caller=From,destination=To,duration=Seconds"
    raise Refusal(
        f"{name} is in no format that we know. Its columns are {', '.join(columns.names[:40])}. "
        f'Say in the source\'s columns which hold what, like "{example}".'
    )
