"""The flags that answer the readers' questions, for any command that reads a file of calls."""

from argparse import ArgumentParser
from collections.abc import Mapping
from pathlib import Path
from typing import IO, Any

from billing_portal.errors import Refusal
from cdrs.readers import READERS
from cdrs.readers.options import DATE_ORDERS, DECIMAL_MARKS

_FLAGS: dict[str, dict[str, Any]] = {
    "format": {"choices": list(READERS), "metavar": "FORMAT", "help": "Overrules detection: %(choices)s."},
    "timezone": {"metavar": "ZONE", "help": "Of times that name no zone, such as Europe/London."},
    "date_order": {"choices": list(dict(DATE_ORDERS)), "help": "For dates like 02/07/2025."},
    "decimal_mark": {"choices": list(dict(DECIMAL_MARKS)), "metavar": "MARK", "help": "For prices like 1,245: . or ,"},
    "duration_includes_ringing": {"choices": ["yes", "no"], "help": "For Kamailio's acc_cdrs and mapped tables."},
    "columns": {"help": 'For an unknown table: "proposed", or like start=Date,destination=To,duration=Secs.'},
    "direction": {"help": 'Of every call: inbound or outbound. Or what a column means: "T=inbound,X=outbound".'},
}


def add_reader_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("how to read the file")
    for name, settings in _FLAGS.items():
        group.add_argument("--" + name.replace("_", "-"), **settings)
    group.add_argument(
        "--trunk", dest="trunks", action="append", metavar="NAME", help="A line to a carrier. Repeat it for each."
    )


def reader_options(given: Mapping[str, Any]) -> dict[str, str]:
    options = {name: given[name] for name in _FLAGS if given.get(name)}
    if trunks := given.get("trunks"):
        options["trunks"] = trunks if isinstance(trunks, str) else ",".join(trunks)
    return options


def open_named_file(path: Path) -> IO[bytes]:
    try:
        file = path.open("rb")
    except OSError as error:
        raise Refusal(f"{path} cannot be read: {error.strerror}. Check its name and permissions.") from None
    if not file.seekable():
        file.close()
        raise Refusal(f"{path} is a pipe. Save the calls to a file, and import that.")
    return file
