"""The rules that take one tenant's call to a price, or to the reason that it has none."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.db.models import TextChoices

from rating.dialling.numbers import MOST_DIGITS, SHORT_NUMBER_DIGITS, ZERO_AFTER_CODE, bare_number, is_number, is_short
from rating.matching import Home, PriceList
from rating.pricing import FREE, new_tuple
from rating.scopes import INBOUND, OUTBOUND, SHORT_CODE
from rating.terms import Terms


class CallKind(TextChoices):
    PSTN = "pstn", "Outside call"
    INTERNAL = "internal", "Internal call"
    EMERGENCY = "emergency", "Emergency call"


class UnratedReason(TextChoices):
    NO_RATE = "no_rate", "No rate matches this number."
    BLOCKED = "blocked", "Calls to this prefix are blocked."
    LOCAL_NUMBER = "local_number", "This is a local number without its area code."
    NOT_A_NUMBER = "not_a_number", "The destination is not a phone number."
    NO_INBOUND_RATE = "no_inbound_rate", "Calls to this number are chargeable, but no inbound rate matches."
    NO_SHORT_CODE_RATE = "no_short_code_rate", "This short number left by a trunk, and no short-code rate matches."
    TOO_MANY_DIGITS = "too_many_digits", "This has over 15 digits, which no phone number has."


_PSTN, _INTERNAL, _EMERGENCY = CallKind.PSTN.value, CallKind.INTERNAL.value, CallKind.EMERGENCY.value
_FREE = FREE.bill_seconds, FREE.cost  # a plain tuple unpacks more quickly
# What a switch's own dialplan answers: a short number or feature code, or one of Asterisk's and FreePBX's named places.
_INSIDE_THE_SWITCH = re.compile(
    r"\+?[*#]*(?:[0-9][*#]*){0,6}|[aehiost]|s[A-Z]+|vm[bisu][0-9]{1,6}|fax|hangup|voicemail|STARTMEETME|T"
)


class Rating(NamedTuple):
    kind: str
    number: str  # as matched; empty where the destination has no international form
    terms: Terms | None
    bill_seconds: int
    cost: Decimal | None  # None when the call has talk time and no price
    refusal: str | None = None  # an UnratedReason, also without talk time: it is why such a call may not be made


class Rater:
    def __init__(self, home: Home, price_lists: Sequence[PriceList], extension_ids: Mapping[str, int]) -> None:
        """`price_lists` in order of precedence: any match among a tenant's own rates beats its decks."""
        self.home = home
        self.price_lists = price_lists
        self.extension_ids = extension_ids
        self._lists_with_rates = [price_list for price_list in price_lists if not price_list.table.is_empty]

    def as_dialled_by(self, customer: "Rater") -> "Rater":
        """A wholesale tenant's prices and clock, for numbers as one of its reseller's customers dials them.

        The reseller keeps the extensions, and must not make an outside number free by listing it as one.
        """
        plan = customer.home.plan
        phones = {number: pk for number, pk in customer.extension_ids.items() if not plan.is_outside_number(number)}
        home = self.home if self.home.plan is plan else self.home._replace(plan=plan)
        return Rater(home, self.price_lists, phones)

    def rate(
        self,
        destination: str,
        talk_seconds: int,
        started_at: datetime,
        caller: str = "",
        direction: str = OUTBOUND,
        from_switch: bool = False,
        chargeable: bool = False,
        left_by_trunk: bool = False,
        lrn: str | None = None,
    ) -> Rating:
        """`talk_seconds` is 0 for a call that was not answered. `chargeable` marks the number of an inbound call.

        A switch's records (`from_switch`) also hold calls to extensions that we were never told of. So a short number
        in them is internal, unless there is a sign that the call `left_by_trunk`.
        """
        # What follows would come to the same for the commonest call, by a longer way.
        digits = destination.removeprefix("+")
        if (
            SHORT_NUMBER_DIGITS < len(digits) < len(destination) <= MOST_DIGITS
            and digits.isdigit()
            and digits.isascii()
            and digits[:4] not in ZERO_AFTER_CODE
            and destination not in self.extension_ids
            and (rating := self._match(digits, direction, talk_seconds, started_at, caller, lrn))
        ):
            return rating
        plan = self.home.plan
        dialled = plan.without_privacy_code(bare_number(destination))
        short = is_short(dialled)
        if short and direction == OUTBOUND and plan.is_emergency(dialled):
            return Rating(_EMERGENCY, "", None, *FREE)
        if dialled in self.extension_ids or destination in self.extension_ids:
            return Rating(_INTERNAL, "", None, *FREE)
        if short:
            is_outbound = direction == OUTBOUND
            if is_outbound and (rating := self.rate_short_code(destination, talk_seconds, started_at, caller)):
                return rating
            if from_switch:
                if not is_outbound or (not left_by_trunk and _INSIDE_THE_SWITCH.fullmatch(dialled)):
                    return Rating(_INTERNAL, "", None, *FREE)
                return self._unrated_short(dialled, talk_seconds)
        number = plan.international(dialled)
        if number and len(number) > MOST_DIGITS and direction == OUTBOUND:
            return _unrated(number, None, talk_seconds, UnratedReason.TOO_MANY_DIGITS)
        if number and (rating := self._match(number, direction, talk_seconds, started_at, caller, lrn)):
            return rating
        if direction == INBOUND:
            if chargeable:
                return _unrated(number, None, talk_seconds, UnratedReason.NO_INBOUND_RATE)
            return Rating(_PSTN, number or "", None, *FREE)
        if number:
            return _unrated(number, None, talk_seconds, UnratedReason.NO_RATE)
        reason = UnratedReason.LOCAL_NUMBER if is_number(dialled) else UnratedReason.NOT_A_NUMBER
        return _unrated(None, None, talk_seconds, reason)

    def rate_short_code(self, destination: str, talk_seconds: int, at: datetime, caller: str) -> Rating | None:
        """None if no short-code rate matches."""
        dialled = self.home.plan.without_privacy_code(bare_number(destination))
        # A rate's own prefix may end in #.
        if destination.endswith("#") and not dialled.endswith("#"):
            rating = self._match(f"{dialled}#", SHORT_CODE, talk_seconds, at, caller)
            if rating and rating.terms and rating.terms.prefix.endswith("#"):
                return rating
        return self._match(dialled, SHORT_CODE, talk_seconds, at, caller)

    def _unrated_short(self, dialled: str, talk_seconds: int) -> Rating:
        if not is_number(dialled):
            return _unrated(None, None, talk_seconds, UnratedReason.NOT_A_NUMBER)
        if self.home.plan.may_be_local(dialled):
            return _unrated(None, None, talk_seconds, UnratedReason.LOCAL_NUMBER)
        return _unrated(dialled.removeprefix("+"), None, talk_seconds, UnratedReason.NO_SHORT_CODE_RATE)

    def _match(
        self, number: str, service: str, talk_seconds: int, at: datetime, caller: str, lrn: str | None = None
    ) -> Rating | None:
        for price_list in self._lists_with_rates:
            if found := price_list.look_up(number, service, at, caller, self.home, lrn):
                terms, is_blocked = found
                if is_blocked:
                    return _unrated(number, terms, talk_seconds, UnratedReason.BLOCKED)
                bill_seconds, cost = terms.tariff.price(talk_seconds, terms.rounding) if talk_seconds > 0 else _FREE
                return new_tuple(Rating, (_PSTN, number, terms, bill_seconds, cost, None))
        return None


def _unrated(number: str | None, terms: Terms | None, talk_seconds: int, reason: UnratedReason) -> Rating:
    return Rating(_PSTN, number or "", terms, 0, None if talk_seconds > 0 else FREE.cost, reason.value)
