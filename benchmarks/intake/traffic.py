"""A shared deck, tenants on it, and calls to its prefixes."""

import csv
import random
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

PREFIXES = 30_000
_FIRST_CALL = datetime(2025, 10, 1, tzinfo=UTC)
_ANSWERED_SHARE = 0.7


class Call(NamedTuple):
    number: int
    tenant_id: int
    extension: int
    destination: str
    start: datetime
    talk_seconds: int


def create_deck_and_tenants(tenants: int) -> tuple[list[str], list[int]]:
    """The prefixes, and the ids of tenants that use the deck at one of ten markups."""
    from django.db import transaction

    from rating.models import Deck, Rate, TenantDeck
    from tenants.models import Tenant

    chance = random.Random(1)
    prefixes = {str(code) for code in range(20, 100)}
    while len(prefixes) < PREFIXES:
        prefixes.add(str(chance.randrange(2 * 10**8, 10**9))[: chance.randint(4, 9)])
    ordered = sorted(prefixes)
    chance.shuffle(ordered)
    with transaction.atomic():
        deck = Deck.objects.create(name="Retail", kind=Deck.Kind.SELL, currency="USD")
        Rate.objects.bulk_create(
            Rate(
                deck=deck,
                prefix=prefix,
                destination=f"Country {prefix[:2]} - Network {prefix[2:3]}",
                cost_per_minute=Decimal(chance.randrange(50, 9000)).scaleb(-4),
                first_increment=30,
                billing_increment=6,
            )
            for prefix in ordered
        )
        ids = [Tenant.objects.create(name=f"Tenant {number}").pk for number in range(tenants)]
        TenantDeck.objects.bulk_create(
            TenantDeck(tenant_id=pk, deck=deck, markup_percent=5 * (place % 10)) for place, pk in enumerate(ids)
        )
    return ordered, ids


def calls(count: int, prefixes: Sequence[str], tenant_ids: Sequence[int]) -> Iterator[Call]:
    """As in real traffic, a few prefixes take most calls, and any may be called."""
    chance = random.Random(2)
    weights = list(accumulate(1 / rank for rank in range(1, len(prefixes) + 1)))
    for number in range(count):
        (prefix,) = chance.choices(prefixes, cum_weights=weights)
        yield Call(
            number,
            tenant_ids[int(chance.random() * len(tenant_ids))],
            chance.randrange(200, 290),
            f"{prefix}{chance.randrange(10**11, 10**12)}"[:12],
            _FIRST_CALL + timedelta(seconds=2 * number),
            1 + int(chance.expovariate(1 / 150)) if chance.random() < _ANSWERED_SHARE else 0,
        )


def write_master_csv(path: Path, traffic: Iterator[Call]) -> Path:
    """Each account code is a tenant's id."""
    with path.open("w", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
        for number, tenant_id, extension, destination, start, talk in traffic:
            dialled, answered, ended = (str(start + timedelta(seconds=after))[:19] for after in (0, 8, 8 + talk))
            parties = [str(tenant_id), str(extension), f"+{destination}", "office", f'"Desk {extension}" <{extension}>']
            channels = [f"PJSIP/{extension}-{number:08x}", f"PJSIP/trunk-{number:08x}", "Dial", f"PJSIP/{destination}"]
            times = [dialled, answered if talk else "", ended, talk + 8, talk]
            outcome = ["ANSWERED" if talk else "NO ANSWER", "DOCUMENTATION", f"{start.timestamp():.0f}.{number}", ""]
            writer.writerow([*parties, *channels, *times, *outcome])
    return path
