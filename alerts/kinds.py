"""The kinds of alert, and the rule that each follows until the operator changes it."""

from dataclasses import dataclass, field
from decimal import Decimal

from django.db.models import TextChoices


class AlertKind(TextChoices):
    HIGH_RISK = "high_risk", "High-risk calls"
    SPEND_SPIKE = "spend_spike", "Unusual spend"
    DAILY_SPEND = "daily_spend", "Daily spend"
    SHORT_CALLS = "short_calls", "Short calls"
    NEGATIVE_MARGIN = "negative_margin", "Negative margin"
    ANSWER_RATE = "answer_rate", "Answer rate"
    LOW_BALANCE = "low_balance", "Low balance"
    UNRATED = "unrated", "Unrated minutes"
    SILENT_SOURCE = "silent_source", "Silent source"


# These describe how things stand, and need no attention once they have passed. The others describe what happened.
STATE_KINDS = (AlertKind.LOW_BALANCE, AlertKind.UNRATED, AlertKind.SILENT_SOURCE)
FRAUD_KINDS = (AlertKind.HIGH_RISK, AlertKind.SPEND_SPIKE, AlertKind.DAILY_SPEND)
MONEY_KINDS = (AlertKind.SPEND_SPIKE, AlertKind.DAILY_SPEND, AlertKind.NEGATIVE_MARGIN, AlertKind.LOW_BALANCE)
NEVER_TOLD_TO_TENANTS = (AlertKind.NEGATIVE_MARGIN, AlertKind.UNRATED, AlertKind.SILENT_SOURCE)

_SATELLITE_AND_GLOBAL = "870 881 882 883 979"
_PREMIUM = "1900 1976 449 4470 3389 49900 39899 34803 34806 34807"
_DEAR_AND_OFTEN_ABUSED = "53 224 232 236 239 245 246 247 252 269 290 672 674 677 678 682 683 686 688 690"
HIGH_RISK_PREFIXES = f"{_SATELLITE_AND_GLOBAL} {_PREMIUM} {_DEAR_AND_OFTEN_ABUSED}"


@dataclass(frozen=True)
class Definition:
    """`labels` names the rule's figures that this kind uses, and `sentence` has a place for each."""

    sentence: str
    labels: dict[str, str]
    defaults: dict[str, Decimal | str] = field(default_factory=dict)


DEFINITIONS: dict[str, Definition] = {
    AlertKind.HIGH_RISK: Definition(
        "{threshold} or more attempts in an hour to a listed prefix",
        {"threshold": "Attempts in an hour", "prefixes": "Prefixes"},
        {"threshold": Decimal(3), "prefixes": HIGH_RISK_PREFIXES},
    ),
    AlertKind.SPEND_SPIKE: Definition(
        "An hour's spend is {threshold} times the tenant's usual busiest hour, and at least {minimum}",
        {"threshold": "Times the usual busiest hour", "minimum": "Least spend in an hour"},
        {"threshold": Decimal(5), "minimum": Decimal(20)},
    ),
    AlertKind.DAILY_SPEND: Definition(
        "A day's calls cost {threshold}",
        {"threshold": "Spend in a day"},
    ),
    AlertKind.SHORT_CALLS: Definition(
        "{minimum} or more calls of up to {threshold} s in an hour, being at least half of those answered",
        {"threshold": "Longest short call, in seconds", "minimum": "Short calls in an hour"},
        {"threshold": Decimal(6), "minimum": Decimal(60)},
    ),
    AlertKind.NEGATIVE_MARGIN: Definition(
        "Calls sold below cost lose {threshold} in an hour",
        {"threshold": "Loss in an hour"},
        {"threshold": Decimal(1)},
    ),
    AlertKind.ANSWER_RATE: Definition(
        "Over {minimum} or more calls in an hour, the answer rate falls to {threshold}% of the tenant's usual",
        {"threshold": "Percent of the usual answer rate", "minimum": "Least calls in an hour"},
        {"threshold": Decimal(50), "minimum": Decimal(50)},
    ),
    AlertKind.LOW_BALANCE: Definition(
        "A prepaid account, or one with a credit limit, has less than {threshold} left to spend",
        {"threshold": "Left to spend"},
        {"threshold": Decimal(10)},
    ),
    AlertKind.UNRATED: Definition(
        "{threshold} minutes of the last 7 days' calls have no price",
        {"threshold": "Minutes"},
        {"threshold": Decimal(60)},
    ),
    AlertKind.SILENT_SOURCE: Definition(
        "A source cannot be fetched from, or sends nothing for its own limit or, if it posts its calls and has none, "
        "for {threshold} hours",
        {"threshold": "Hours"},
        {"threshold": Decimal(24)},
    ),
}
