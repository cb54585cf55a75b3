"""What a caller may tell the readers about a file."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self
from zoneinfo import ZoneInfo

from billing_portal.errors import Refusal
from billing_portal.tables import DAY_FIRST, MONTH_FIRST, shown
from cdrs.readers.directions import read_direction_option

DATE_ORDERS = ((DAY_FIRST, "Day first"), (MONTH_FIRST, "Month first"))
DECIMAL_MARKS = ((".", "A point"), (",", "A comma"))
_YES_OR_NO = {"yes": True, "true": True, "no": False, "false": False}


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = None  # a key of READERS; detected when absent
    timezone: str | None = None  # of times that name no zone; it also overrides a format's usual zone
    default_timezone: str = "UTC"  # used when neither `timezone` nor the format gives one
    date_order: str | None = None
    decimal_mark: str | None = None
    columns: str | None = None  # "start=Date,destination=Number,duration=Seconds", or "proposed"
    duration_includes_ringing: bool | None = None
    direction: str | None = None  # of the whole file, or what its words mean: "T=inbound,X=outbound"
    trunks: tuple[str, ...] = ()  # the switch's lines to carriers; worked out from the file when there are none
    is_fetched: bool = False  # it is a piece of a table, and nobody's export

    def __post_init__(self) -> None:
        zone_named(self.timezone or self.default_timezone)
        for key, choices in (("date_order", dict(DATE_ORDERS)), ("decimal_mark", dict(DECIMAL_MARKS))):
            if (answer := getattr(self, key)) and answer not in choices:
                raise Refusal(f"Answer {' or '.join(map(shown, choices))}, not {shown(answer)}.", field=key)
        read_direction_option(self.direction)

    @classmethod
    def from_mapping(cls, given: Mapping[str, Any]) -> Self:
        """Takes flags, form answers or stored JSON. Blank values, and keys meant for others, are passed over."""
        values: dict[str, Any] = {
            field.name: str(given[field.name]) for field in fields(cls) if given.get(field.name) not in (None, "")
        }
        if answer := values.get("duration_includes_ringing"):
            if answer.lower() not in _YES_OR_NO:
                raise Refusal(f"Answer yes or no, not {shown(answer)}.", field="duration_includes_ringing")
            values["duration_includes_ringing"] = _YES_OR_NO[answer.lower()]
        values["is_fetched"] = given.get("is_fetched") is True
        trunks = given.get("trunks") or ()
        names = trunks.split(",") if isinstance(trunks, str) else trunks
        values["trunks"] = tuple(name.strip() for name in names if name.strip())
        return cls(**values)


def zone_named(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise Refusal(
            f"The time zone {shown(name)} is not known. Use a name like Europe/London or UTC.", field="timezone"
        ) from None
