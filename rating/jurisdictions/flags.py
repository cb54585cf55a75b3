"""A deck's rules for US calls, on the command line."""

from argparse import ArgumentParser
from typing import Any

from rating.jurisdictions.rules import HIGHER, INDETERMINATE, JURISDICTIONS


def add_us_rules(parser: ArgumentParser) -> None:
    parser.add_argument("--uses-lrn", action="store_true", help="a ported US number's LRN picks the prefix")
    parser.add_argument(
        "--unplaced-caller-pays",
        choices=[*JURISDICTIONS, HIGHER],
        default=INDETERMINATE,
        help="the price for a US call whose states cannot be told",
    )


def read_us_rules(options: dict[str, Any]) -> dict[str, Any]:
    return {name: options[name] for name in ("uses_lrn", "unplaced_caller_pays")}
