"""The flags that the rate commands share."""

from argparse import ArgumentParser, ArgumentTypeError
from datetime import datetime, tzinfo
from decimal import Decimal, InvalidOperation
from typing import IO, Any, TypeVar

from django.core.exceptions import ValidationError
from django.db.models import Model

from billing_portal.api.fields import EARLIEST_YEAR, LATEST_YEAR
from billing_portal.errors import Refusal
from rating.imports.reading import OPTIONS, zone_of_dates
from rating.jurisdictions.rules import NOT_AN_LRN, routing_number
from rating.models import Deck, Owner, RateImport, Supplier, owner_fields
from rating.models.imports import MAX_NOTICE_DAYS
from rating.models.rates import MAX_QUOTED_SECONDS
from tenants.models import Tenant

Record = TypeVar("Record", bound=Model)


def find(model: type[Record], pk: int) -> Record:
    record = model._default_manager.filter(pk=pk).first()
    if record is None:
        raise Refusal(f"There is no {model._meta.verbose_name} with id {pk}. Its page's address shows the id.")
    return record


def require_valid(record: Model, *unset: str) -> None:
    try:
        record.full_clean(exclude=unset)
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from error


def amount(text: str) -> Decimal:
    try:
        value = Decimal(text)
    except InvalidOperation:
        value = Decimal("NaN")
    if not value.is_finite() or not -(10**6) <= value <= 10**6:
        raise ArgumentTypeError(f"{text!r} is not a number such as 12.5")
    return value


def read_moment(text: str | None, zone: tzinfo) -> datetime | None:
    if not text:
        return None
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        moment = None
    if moment is None or not EARLIEST_YEAR <= moment.year <= LATEST_YEAR:
        raise Refusal(f"{text!r} is not a date. Write it like 2026-03-01 or 2026-03-01T09:00.")
    return moment if moment.tzinfo else moment.replace(tzinfo=zone)


def add_call(parser: ArgumentParser) -> None:
    parser.add_argument("number")
    parser.add_argument("--seconds", type=int, default=60, help="talk time (default 60)")
    parser.add_argument("--at", metavar="DATE", help="when the call starts (default now)")
    parser.add_argument("--caller", default="", help="the caller's number, for prices by origin")
    parser.add_argument("--lrn", default="", help="the routing number, if a US number was ported")
    parser.add_argument("--json", action="store_true")


def read_call(options: dict[str, Any], zone: tzinfo) -> dict[str, Any]:
    if not 0 <= options["seconds"] <= MAX_QUOTED_SECONDS:
        raise Refusal(f"--seconds must be from 0 to {MAX_QUOTED_SECONDS}.")
    if options.get("lrn") and routing_number(options["lrn"]) is None:
        raise Refusal(NOT_AN_LRN)
    call = {name: options[name] for name in ("number", "seconds", "caller", "lrn") if name in options}
    return call | {"at": read_moment(options["at"], zone)}


def add_owner(parser: ArgumentParser) -> None:
    owner = parser.add_mutually_exclusive_group(required=True)
    owner.add_argument("--tenant", type=int, metavar="ID", help="a tenant's own rates")
    owner.add_argument("--deck", type=int, metavar="ID", help="a shared deck")
    owner.add_argument("--supplier", type=int, metavar="ID", help="a supplier's buy deck")


def read_owner(options: dict[str, Any]) -> Owner:
    if options["tenant"] is not None:
        return find(Tenant, options["tenant"])
    return find(Deck, options["deck"]) if options["deck"] is not None else find(Supplier, options["supplier"]).deck


def add_timing(parser: ArgumentParser) -> None:
    parser.add_argument("--effective-from", metavar="DATE", help="when rows without a date of their own start")
    parser.add_argument("--notice-days", type=int, default=0, metavar="N", help="hold increases back for so long")
    parser.add_argument("--notice-zone", metavar="ZONE", help="increases start at midnight here, such as Europe/London")
    parser.add_argument("--notify", action="store_true", help="email each tenant on the deck its changed prices")


def add_file_choices(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--mode",
        choices=RateImport.Mode.values,
        default=RateImport.Mode.UPDATE.value,
        help="update only the file's prefixes (the default), or replace every rate of its direction",
    )
    parser.add_argument("--replace", dest="mode", action="store_const", const="replace", help="as --mode replace")
    answers = parser.add_argument_group("answers, which are remembered for the next file")
    for key, text in OPTIONS.items():
        bare: dict[str, Any] = {"nargs": "?", "const": "yes"} if key == "skip_bad_rows" else {}
        answers.add_argument("--" + key.replace("_", "-"), help=text, metavar="ANSWER", **bare)
    answers.add_argument("--forget-answers", action="store_true", help="do not use the answers given before")


def check_notice_days(days: int) -> None:
    if not 0 <= days <= MAX_NOTICE_DAYS:
        raise Refusal(f"--notice-days must be from 0 to {MAX_NOTICE_DAYS}.")


def new_import(owner: Owner, file_name: str, options: dict[str, Any]) -> RateImport:
    notice_days = options.get("notice_days", 0)
    check_notice_days(notice_days)
    return RateImport(
        **owner_fields(owner),
        file_name="".join(filter(str.isprintable, file_name))[-255:],
        mode=options["mode"],
        effective_from=read_moment(options.get("effective_from"), zone_of_dates(owner, options.get("notice_zone"))),
        notice_days=notice_days,
        notice_zone=options.get("notice_zone") or "",
        notify=options.get("notify", False),
        answers={key: "yes" if options[key] is True else options[key] for key in OPTIONS if options.get(key)},
        remembers=not options.get("forget_answers"),
    )


def open_file(path: str) -> IO[bytes]:
    try:
        return open(path, "rb")
    except OSError as error:
        raise Refusal(f"{path} cannot be read: {error.strerror}. Check the path.") from error
