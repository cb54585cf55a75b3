"""Asterisk's Master.csv, from cdr_csv (16 to 21 columns) and from cdr_custom's sample layout.

Large imports spend their reading time here, so the common row takes a straight path with few calls.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import timedelta
from functools import lru_cache
from itertools import islice

from billing_portal.tables import shown
from cdrs.causes import is_known_disposition, normalise_disposition
from cdrs.legs.channels import SEPARATOR, peer_of
from cdrs.readers import values
from cdrs.readers.clock import PAST_THE_HOUR, Clock
from cdrs.readers.identity import MAX_PREFIX_LENGTH, Twins, derived_id
from cdrs.readers.layout import CutOff, data_lines, most_rows, refuse, wrong_width
from cdrs.readers.lines import Line
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.timestamps import looks_like_timestamp, time_in_uniqueid
from cdrs.readers.values import Unreadable
from cdrs.record import (
    ANSWERED,
    BUSY,
    CANCEL,
    CONGESTION,
    FAILED,
    MAX_NUMBER_LENGTH,
    MAX_RAW_LENGTH,
    MAX_TEXT_LENGTH,
    NO_ANSWER,
    CallDetails,
    CallRecord,
    Row,
)
from rating.jurisdictions.rules import lrn_in, routing_number

START, ANSWER, END, DURATION, BILLSEC, DISPOSITION, _, UNIQUEID = range(9, 17)
_MIN_COLUMNS = 16
_DISPOSITIONS = {name.replace("_", " "): name for name in (ANSWERED, NO_ANSWER, BUSY, FAILED, CONGESTION, CANCEL)}
_FORMATTED_AS_A_NUMBER = re.compile(r"\d(?:[.,]\d+)?[eE]\+\d+|\d{1,3}(?:[., \xa0]\d{3}){3,}(?:[.,]\d+)?")
_PASSWORD = re.compile(r"(?<=/)(?!sips?:)[^/&@:,]{0,80}:[^/&@,]{0,200}@")
_LONGEST_CHANNELS = 1024
_SECONDS = {str(count): count for count in range(7200)}
# Every zone is a whole number of quarter hours from UTC, so this much of a time is the same in all of them.
_PAST_THE_QUARTER = {time: str(past.seconds % 900) for time, past in PAST_THE_HOUR.items()}


def is_cdr_csv(part: Part) -> bool:
    return most_rows(part, _fits)


def is_cdr_custom(part: Part) -> bool:
    return most_rows(part, lambda cells: _fits(_in_cdr_csv_order(cells)))


def read_cdr_csv(part: Part, reading: Reading) -> Iterator[Row]:
    clock = reading.clock(part)
    check_uniqueids((cells for _, cells, _ in part.head), clock, reading)
    return _read(data_lines(part), clock)


def read_cdr_custom(part: Part, reading: Reading) -> Iterator[Row]:
    clock = reading.clock(part)
    check_uniqueids((_in_cdr_csv_order(cells) for _, cells, _ in part.head), clock, reading)
    return _read(((number, _in_cdr_csv_order(cells), raw) for number, cells, raw in data_lines(part)), clock)


def _fits(cells: list[str]) -> bool:
    return (
        len(cells) >= _MIN_COLUMNS
        and is_known_disposition(normalise_disposition(cells[DISPOSITION]))
        and looks_like_timestamp(cells[START])
    )


def _in_cdr_csv_order(cells: list[str]) -> list[str]:
    if len(cells) < _MIN_COLUMNS:
        return cells
    return [cells[15], *cells[1:4], cells[0], *cells[4:15], *cells[16:]]


def _read(lines: Iterable[Line], clock: Clock) -> Iterator[Row]:
    previous: Line | None = None
    twins = Twins()
    for line in lines:
        number, cells, raw = line
        try:
            if raw[-1] not in "\r\n" and not _is_whole(line, previous):
                raise CutOff
            if not _MIN_COLUMNS <= len(cells) <= 32:
                raise Unreadable(wrong_width(cells, "16 to 21"))
            call = to_call(cells, clock, twins)
        except Unreadable as problem:
            yield refuse(number, cells, raw, problem)
        else:
            previous = line
            call.line = number
            call.raw = raw.rstrip("\r\n")[:MAX_RAW_LENGTH]
            yield call


def _is_whole(last: Line, previous: Line | None) -> bool:
    """Editors drop the final newline, but a row cut short would get another identity and be billed twice."""
    _, cells, raw = last
    if previous is None:
        return len(cells) >= _MIN_COLUMNS and raw.endswith('"')
    _, previous_cells, previous_raw = previous
    if len(cells) != len(previous_cells):
        return False
    return raw.endswith('"') or (not previous_raw.rstrip().endswith('"') and len(cells[-1]) >= len(previous_cells[-1]))


def to_call(cells: list[str], clock: Clock, twins: Twins) -> CallRecord:
    """A call from cells in cdr_csv's order. Those that have several spellings are rewritten in Asterisk's own."""
    account, caller, destination, context, caller_id, channel, to_channel, app, data, start, answer, end = cells[:12]
    uniqueid = cells[UNIQUEID].strip() if len(cells) > UNIQUEID else ""

    length, talk = _SECONDS.get(cells[DURATION]), _SECONDS.get(cells[BILLSEC])
    if length is None or talk is None:
        length, talk = values.seconds(cells[DURATION], "duration"), values.seconds(cells[BILLSEC], "billsec")
        cells[DURATION], cells[BILLSEC] = str(length), str(talk)
    disposition = _DISPOSITIONS.get(cells[DISPOSITION])
    if disposition is None:
        disposition = _read_disposition(cells[DISPOSITION])
        cells[DISPOSITION] = disposition.replace("_", " ")

    hours = clock.hours
    try:
        dialled_at = hours[start[:14]] + PAST_THE_HOUR[start[14:]]
        answered_at = hours[answer[:14]] + PAST_THE_HOUR[answer[14:]] if answer else None
        ended_at = hours[end[:14]] + PAST_THE_HOUR[end[14:]] if end else None
    except KeyError:
        created = time_in_uniqueid(uniqueid)
        dialled_at, answered_at, ended_at = clock.call_times(start, answer, end, length, created=created)
        cells[START : END + 1] = [clock.as_written(time, "time") for time in (start, answer, end)]

    if disposition is ANSWERED:
        ring, seconds_up = length - talk if length > talk else 0, 0
        started_at = answered_at or dialled_at + timedelta(seconds=ring)
    else:
        # billsec here is time in a menu before a phone rang in vain.
        started_at, ring, seconds_up, talk = dialled_at, length, talk, 0

    if "." not in uniqueid and uniqueid:
        uniqueid = uniqueid.replace(",", ".") if time_in_uniqueid(uniqueid) else ""
    if uniqueid and uniqueid[-1].isdigit() and uniqueid.isascii() and len(uniqueid) <= MAX_PREFIX_LENGTH:
        # Only what Master.csv and the cdr table write alike, even where one is in UTC and the other in local time.
        when = _PAST_THE_QUARTER.get(cells[START][14:19], "")
        leg = (caller, destination, channel, to_channel, app, when, cells[DURATION], cells[BILLSEC], disposition)
        uuid = derived_id(uniqueid, leg)
        if uniqueid == twins.channel:
            uuid = twins.tell_apart(uuid, cells)
        else:
            twins.channel, twins.rows = uniqueid, [(uuid, cells)]
    else:
        uuid = derived_id(cells[START].replace(" ", "T"), cells)

    if len(destination) > MAX_NUMBER_LENGTH or not destination.lstrip("+").isdigit():
        destination = values.destination_number(destination)
    # Passing fields by keyword is measurably slower.
    caller = caller.strip()[:MAX_NUMBER_LENGTH]
    call = CallRecord(uuid, caller, destination, started_at, talk, disposition, ended_at, None, ring)
    if account:
        call.account_code = account.strip()[:MAX_TEXT_LENGTH] or None
    call.trunk = peer_of(to_channel.rpartition("-")[0])
    call.incoming_trunk = peer_of(channel.rpartition("-")[0])
    call.details = _details(caller_id, context)
    if "/" in channel:
        packed = f"{channel}\t{to_channel}\t{app}\t{data}"
        if ":" in data or len(packed) > _LONGEST_CHANNELS or packed.count(SEPARATOR) > 3:
            packed = _tidy_channels(channel, to_channel, app, data)
        if ";" in data:
            call.lrn = routing_number(lrn_in(data.partition(",")[0]))
        call.channels = f"{packed}\t{seconds_up}" if seconds_up else packed
    return call


def _read_disposition(value: str) -> str:
    disposition = normalise_disposition(value)
    if not is_known_disposition(disposition):
        raise Unreadable(f"The disposition {shown(value)} is not one of {', '.join(_DISPOSITIONS)}.")
    return _DISPOSITIONS[disposition.replace("_", " ")]


def _tidy_channels(channel: str, to_channel: str, app: str, data: str) -> str:
    """Within bounds, and without the password that a Dial may hold."""
    cells = (channel, to_channel, app, _PASSWORD.sub("", data[: 4 * _LONGEST_CHANNELS]))
    return SEPARATOR.join(cell.replace(SEPARATOR, " ").strip()[:_LONGEST_CHANNELS] for cell in cells)


@lru_cache(maxsize=4096)
def _details(caller_id: str, context: str) -> CallDetails | None:
    found: CallDetails = {}
    if name := values.text(caller_id.rpartition("<")[0].strip().strip('"')):
        found["caller_name"] = name
    if place := values.text(context):
        found["context"] = place
    return found or None


def check_uniqueids(rows: Iterable[list[str]], clock: Clock, reading: Reading) -> None:
    sample = [cells for cells in islice(filter(_fits, rows), 30) if len(cells) > UNIQUEID]
    _check_zone(sample, clock, reading)
    if rewritten := next((cells[UNIQUEID] for cells in sample if _was_rewritten(cells, clock)), None):
        reading.warn(
            f"The uniqueid {shown(rewritten)} was rewritten by a spreadsheet. Such calls get other ids, and "
            "are billed again if the original is imported too. Import the file as the switch wrote it."
        )


def _was_rewritten(cells: list[str], clock: Clock) -> bool:
    uniqueid = cells[UNIQUEID].strip()
    if _FORMATTED_AS_A_NUMBER.fullmatch(uniqueid):
        return True
    # Without loguniqueid this cell is the userfield, so a whole number counts only if it is near the call's time.
    created = time_in_uniqueid(f"{uniqueid}.0") if uniqueid.isdecimal() else None
    try:
        return created is not None and abs(clock.instant(cells[START], "start time") - created) < timedelta(days=2)
    except Unreadable:
        return False


def _check_zone(rows: list[list[str]], clock: Clock, reading: Reading) -> None:
    """A uniqueid holds the UTC second at which its channel was made, so it shows when the zone is wrong."""
    quarter_hours: Counter[int | None] = Counter()
    for cells in rows:
        if created := time_in_uniqueid(cells[UNIQUEID]):
            try:
                lag = (clock.instant(cells[START], "start time", not_before=created) - created).total_seconds()
            except Unreadable:
                continue
            quarters = round(lag / 900)
            quarter_hours[quarters if abs(lag - quarters * 900) <= 2 and abs(quarters) <= 104 else None] += 1
    for usual, rows_agreeing in quarter_hours.most_common(1):
        if usual and rows_agreeing * 2 > quarter_hours.total():
            reading.warn(
                f"Read in {clock.zone.key}, the calls start {abs(usual) / 4:g} h {'later' if usual > 0 else 'earlier'} "
                "than their uniqueid says. Check the time zone: with usegmtime=yes, Asterisk writes UTC."
            )
