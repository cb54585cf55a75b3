"""Which column of an unknown table holds what: proposed from its names and cells, and confirmed by the user."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from hashlib import blake2b
from itertools import islice

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import normalise_header, shown
from cdrs.readers.parts import Part
from cdrs.readers.timestamps import is_time_alone, looks_like_timestamp
from rating.dialling.addresses import user_of

PROPOSED = "proposed"


@dataclass(frozen=True)
class Field:
    label: str
    names: str  # usual headers, normalised, the likeliest first


FIELDS = {
    "id": Field("Call id, different on every row", "uuid calluuid cdrid callsid callid recordid"),
    "start": Field(
        "Start: date and time, or the date alone",
        "startedat datetimestart startdatetime calldatetime datetime callstarttime callstart start timestamp setuptime "
        "calldate startdate date datum fecha data starttime timestart initiationtime createdat",
    ),
    "time": Field(
        "Start time, if it has its own column", "time starttime calltime start uhrzeit zeit heure hora inicio ora tijd"
    ),
    "answer": Field("Answer time", "answeredat answertime connecttime datetimeconnect timeconnect answer connected"),
    "end": Field("End time", "endedat endtime datetimeend timeend disconnecttime stoptime enddatetime end ende fin"),
    "caller": Field(
        "Calling number",
        "callernumber callingnumber calleridnumber callingparty sourcenumber fromnumber anumber cli ani caller "
        "callerid from source src calling origin anrufer arufnummer appelant origen chiamante",
    ),
    "destination": Field(
        "Called number",
        "destinationnumber callednumber diallednumber dialednumber numberdialled numberdialed numbercalled calledparty "
        "tonumber bnumber cld dnis callee called dialled dialed to dst zielrufnummer zielnummer brufnummer "
        "numeroappele appele chiamato destination destino dest number phonenumber telephonenumber rufnummer numero",
    ),
    "duration": Field(
        "Talk time, in seconds or hh:mm:ss",
        "billsec talktime talkseconds talking duration callduration dauer duree duracion durata duur seconds secs "
        "length billableseconds billedseconds billedduration billduration",
    ),
    "minutes": Field("Talk time, in minutes", "minutes mins minuten billedminutes billableminutes"),
    "milliseconds": Field("Talk time, in milliseconds", "billmsec milliseconds"),
    "cost": Field("Price", "cost charge callcost totalcost amount price total betrag kosten preis montant importe"),
    "cents": Field("Price, in cents or pence", "pence cents"),
    "disposition": Field("Outcome", "disposition callstatus status result outcome"),
    "direction": Field("Direction", "direction calldirection dir inout richtung"),
    "account_code": Field("Account code", "accountcode account accountid customerid customer"),
    "lrn": Field("Routing number of a ported destination (LRN)", "lrn routingnumber locationroutingnumber rn"),
    "trunk": Field("Trunk", "trunk trunkname gateway"),
}
LENGTH_FIELDS = ("duration", "minutes", "milliseconds")

# A header may end in a unit or a zone: "Duration (min)". Some units make it another field.
_SUFFIX = re.compile(r"(?:in)?(seconds|secs?|s|hhmmss|mmss|minutes|mins?|ms|utc|gmt|local|eur|usd|gbp|pence|p|cents?|)")
_ZONE_SUFFIX = re.compile(r"(?:in)?(hhmmss|utc|gmt|local|)")
_FIELD_BY_UNIT = {
    **{("duration", unit): "minutes" for unit in ("minutes", "mins", "min")},
    **{("cost", unit): "cents" for unit in ("pence", "p", "cents", "cent")},
    ("duration", "ms"): "milliseconds",
}
_DATE_PATTERN = re.compile(r"(ddmmyy|mmddyy|yyyymmdd)\w*$")
_PHONE_NUMBER = re.compile(r"'?\+?[\d ()./-]{3,30}")
_HOLDS_A_TIME = re.compile(r"\d:\d\d")


def _entry_break(fields: Collection[str]) -> re.Pattern[str]:
    return re.compile(rf"[,;]\s*(?=(?:{'|'.join(fields)})\s*=)")


ENTRY_BREAK = _entry_break(FIELDS)


@dataclass(frozen=True)
class Columns:
    """An unknown table's header, and the first rows under it."""

    line: int  # 0 if it has no header
    names: tuple[str, ...]  # a column with no name of its own goes by its number
    sample: tuple[tuple[str, ...], ...]

    @property
    def fingerprint(self) -> str:
        """The same for every file with these headers, so that a confirmed mapping can be remembered under it."""
        marks = list(map(normalise_header, self.names))
        if not self.line:
            # Two tables can have as many columns and nothing else in common.
            marks += [str(index) for index in range(len(marks)) if any(map(_HOLDS_A_TIME.search, self.cells(index)))]
        return blake2b("|".join(marks).encode(), digest_size=16).hexdigest()

    def cells(self, index: int) -> list[str]:
        return [row[index].strip() for row in self.sample if index < len(row) and row[index].strip()]


class NeedsMapping(NeedsAnswers):
    """Answered by the option `columns`, which `mapping_text` writes from a form's choices."""

    def __init__(self, name: str, columns: Columns) -> None:
        self.columns, self.fingerprint, self.proposal = columns, columns.fingerprint, propose(columns)
        text = f"{name} is in no format that we know. Its columns are {', '.join(map(shown, columns.names[:40]))}."
        choices: tuple[tuple[str, str], ...] = ()
        if missing_fields(self.proposal):
            text += ' Say which hold what, like "start=Date,caller=From,destination=To,duration=Seconds".'
        else:
            text += " Confirm or correct which hold what."
            choices = ((mapping_text(self.proposal), "Use the proposed columns"),)
        super().__init__([Question("columns", text, choices)])


def mapping_text(mapping: Mapping[str, str]) -> str:
    return ",".join(f"{field}={mapping[field]}" for field in FIELDS if mapping.get(field))


def find_columns(part: Part) -> Columns:
    rows = [(number, cells) for number, cells, _ in part.head if sum(1 for cell in cells if cell.strip()) >= 3]
    first_call = next((at for at, (_, cells) in enumerate(rows) if looks_like_call(cells)), len(rows))
    headers = [(_known_names(cells), number, cells) for number, cells in rows if not looks_like_call(cells)]
    known, line, names = max(headers, key=lambda header: (header[0], -header[1]), default=(0, 0, []))
    if known < 2:
        if first_call == len(rows):
            raise Refusal(f"{part.name} holds no table of calls. Send a switch's call records or a carrier's bill.")
        line, names = rows[first_call - 1] if first_call else (0, [""] * len(rows[0][1]))
    sample = islice((tuple(cells) for number, cells in rows if number > line), 20)
    return Columns(line, unique_names(names), tuple(sample))


def unique_names(names: Sequence[str]) -> tuple[str, ...]:
    seen: set[str] = set()
    unique = []
    for position, name in enumerate(names[:500], 1):
        key = normalise_header(name[:200])
        unique.append(" ".join(name[:200].split()) if key and key not in seen else str(position))
        seen.add(key)
    return tuple(unique)


def looks_like_call(cells: Sequence[str]) -> bool:
    return any(map(looks_like_timestamp, cells[:100])) and sum(any(map(str.isdigit, cell)) for cell in cells) >= 3


def _known_names(cells: Sequence[str]) -> int:
    keys = {normalise_header(cell[:200]) for cell in cells}
    return sum(not keys.isdisjoint(field.names.split()) for field in FIELDS.values())


def propose(columns: Columns) -> dict[str, str]:
    keys = [_DATE_PATTERN.sub("", normalise_header(name)) for name in columns.names]
    found: dict[str, int] = {}
    for field, about in FIELDS.items():
        suffixes = _ZONE_SUFFIX if field in ("start", "time", "answer", "end") else _SUFFIX
        matches = (
            (index, suffix[1])
            for name in about.names.split()
            for index, key in enumerate(keys)
            if key.startswith(name) and (suffix := suffixes.fullmatch(key[len(name) :]))
        )
        for index, unit in matches:
            if index not in found.values() and _may_hold(field, columns.cells(index)):
                found.setdefault(_FIELD_BY_UNIT.get((field, unit), field), index)
                break
    if "start" not in found:
        dated = (index for index in range(len(keys)) if columns.cells(index) and index not in found.values())
        if (start := next((index for index in dated if _may_hold("start", columns.cells(index))), None)) is not None:
            found["start"] = start
    if "start" in found and any(":" in cell for cell in columns.cells(found["start"])):
        found.pop("time", None)
    for field in [field for field in LENGTH_FIELDS if field in found][1:]:
        del found[field]
    return {field: columns.names[index] for field, index in found.items()}


def _may_hold(field: str, cells: list[str]) -> bool:
    """A name can mislead: "Destination" is as often a country as a number."""
    if field == "id":
        return len(set(cells)) == len(cells) and all(len(cell) > 7 for cell in cells)
    if field == "start":
        fitting = sum(map(looks_like_timestamp, cells))
    elif field in ("answer", "end"):
        fitting = sum(looks_like_timestamp(cell) or is_time_alone(cell) for cell in cells)
    elif field == "time":
        fitting = sum(map(is_time_alone, cells))
    elif field == "destination":
        fitting = sum(bool(_PHONE_NUMBER.fullmatch(user_of(cell[:200]).removesuffix("#"))) for cell in cells)
    else:
        return True
    return fitting * 2 >= len(cells)


def places_named(text: str, columns: Columns, file_name: str, fields: Collection[str], of_what: str) -> dict[str, int]:
    """Each field's column index, from `field=column` pairs that give a column's name or its number."""
    keys = [normalise_header(name) for name in columns.names]
    mapping = {}
    for entry in _entry_break(fields).split(text.strip()):
        field, _, column = (piece.strip() for piece in entry.partition("="))
        if field not in fields:
            raise Refusal(f"{shown(field)} is not a field of {of_what}. Use {', '.join(fields)}.", field="columns")
        if (key := normalise_header(column)) in keys:
            mapping[field] = keys.index(key)
        elif key.isdecimal() and len(key) < 4 and 1 <= int(key) <= len(keys):
            mapping[field] = int(key) - 1
        else:
            known = ", ".join(map(shown, columns.names[:40]))
            raise Refusal(f"{file_name} has no column {shown(column)}. Choose from {known}.", field="columns")
    return mapping


def resolve(text: str, columns: Columns, file_name: str) -> dict[str, int]:
    mapping = places_named(text, columns, file_name, FIELDS, "a call")
    if missing := missing_fields(mapping):
        raise Refusal(f"The columns do not say where to find {' and '.join(missing)}. Add it.", field="columns")
    if sum(field in mapping for field in LENGTH_FIELDS) > 1:
        raise Refusal(f"Give only one of {', '.join(LENGTH_FIELDS)}.", field="columns")
    return mapping


def missing_fields(mapped: Collection[str]) -> list[str]:
    """Any two of a start, an end and a length give the third."""
    has_start, has_end = "start" in mapped or "answer" in mapped, "end" in mapped
    has_length = any(field in mapped for field in LENGTH_FIELDS)
    has = {
        "start": has_start or (has_end and has_length),
        "destination": "destination" in mapped,
        "duration": has_length or (has_start and has_end),
    }
    return [field for field, present in has.items() if not present]
