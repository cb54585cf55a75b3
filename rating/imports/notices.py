"""Tells each tenant on a sell deck which of its own prices an import changes."""

import json
import logging
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from smtplib import SMTPException
from typing import Any, NamedTuple

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.mail import EmailMessage
from django.db import transaction
from django.template.loader import render_to_string
from django.utils import timezone

from billing_portal.money import amount_text
from billing_portal.tables import stream_csv
from billing_portal.tables.writer import CSV_CONTENT_TYPE
from billing_portal.ui.formats import moment
from rating.deckfiles import DeckRow
from rating.imports.planning import Change, Plan
from rating.imports.preview import conditions_of
from rating.models import PriceNotice, Rate, RateImport, TenantDeck
from rating.models.decks import markup_factor
from rating.overrides import Overrides
from rating.rows import charges_of, first_price
from tenants.branding import current_brand

logger = logging.getLogger(__name__)

LINES_IN_THE_TEXT = 20
HEADER = (
    *("Prefix", "Destination", "Only for", "Old price per minute", "New price per minute", "First price per minute"),
    *("Connect fee", "First increment", "Billing increment", "Currency", "From"),
)


class Line(NamedTuple):
    prefix: str
    destination: str
    conditions: str
    before: Decimal | str
    after: Decimal | str
    first_price: Decimal | None
    connect_fee: Decimal | None
    first_increment: int | None
    billing_increment: int | None
    currency: str
    starts: str

    @property
    def move(self) -> str:
        return " to ".join(side if isinstance(side, str) else amount_text(side) for side in (self.before, self.after))


def owe_notices(run: RateImport, plan: Plan) -> None:
    """Call it in the transaction that applies the import; the emails go out after it."""
    changes = [
        [change.kind, *(_plain(row) for row in (change.row, change.before, change.after)), change.starts]
        for change in plan.changes
        if _effect(change.before) != _effect(change.after)
    ]
    run.changes_file.save("changes", ContentFile(json.dumps(changes, default=str).encode()), save=False)
    tenant_ids = TenantDeck.objects.filter(deck_id=run.deck_id or 0).values_list("tenant_id", flat=True)
    PriceNotice.objects.bulk_create(PriceNotice(rate_import=run, tenant_id=pk) for pk in tenant_ids)


def withdraw_notices(run: RateImport) -> None:
    run.notices.filter(state=PriceNotice.State.DUE).delete()
    told = run.notices.filter(state=PriceNotice.State.SENT).values_list("tenant_id", flat=True)
    PriceNotice.objects.bulk_create(PriceNotice(rate_import=run, tenant_id=pk, is_withdrawal=True) for pk in told)


def send_due_notices() -> None:
    """Safe to repeat. A notice that the mail server turns down stays due."""
    if not settings.EMAIL_IS_CONFIGURED:
        return
    due = PriceNotice.objects.filter(state=PriceNotice.State.DUE)
    for run in RateImport.objects.filter(pk__in=due.values("rate_import_id")).order_by("pk"):
        changes = _stored_changes(run)
        for pk in due.filter(rate_import=run).values_list("pk", flat=True):
            try:
                with transaction.atomic():
                    if notice := due.select_for_update(skip_locked=True).filter(pk=pk).first():
                        _send(notice, changes)
            except (SMTPException, OSError) as error:
                logger.warning("Price notice %s was not sent and will be tried again: %s", pk, error)


def _send(notice: PriceNotice, changes: list[Change]) -> None:
    tenant, brand = notice.tenant, current_brand().name
    lines = [] if notice.is_withdrawal else list(_lines(notice, changes))
    if not lines and not notice.is_withdrawal:
        notice.state = PriceNotice.State.UNAFFECTED
    elif not tenant.email:
        notice.state = PriceNotice.State.NO_ADDRESS
    else:
        context = {
            "notice": notice,
            "brand": brand,
            "lines": lines[:LINES_IN_THE_TEXT],
            "more": max(len(lines) - LINES_IN_THE_TEXT, 0),
            "url": settings.PUBLIC_URL,
        }
        subject = "Price changes withdrawn" if notice.is_withdrawal else "Your call prices are changing"
        body = render_to_string("rating/price_notice.txt", context)
        email = EmailMessage(" ".join(f"{brand}: {subject}".split()), body, to=[tenant.email])
        if lines:
            email.attach("price-changes.csv", b"".join(stream_csv(HEADER, lines)), CSV_CONTENT_TYPE.split(";")[0])
        email.send()
        notice.state, notice.sent_at = PriceNotice.State.SENT, timezone.now()
    notice.save()


def _lines(notice: PriceNotice, changes: list[Change]) -> Iterator[Line]:
    tenant, run = notice.tenant, notice.rate_import
    used = TenantDeck.objects.filter(tenant=tenant, deck_id=run.deck_id or 0).first()
    if used is None:
        return
    factor, overrides = markup_factor(used.markup_percent), Overrides(tenant, timezone.now())

    def price(row: DeckRow | None) -> Decimal | str:
        if row is None or row.status == Rate.INACTIVE:
            return "no rate"
        return row.status if row.status == Rate.BLOCKED else (row.cost_per_minute * factor).normalize()

    for change in changes:
        row, after = change.row, change.after if change.after and change.after.status == Rate.ACTIVE else None
        if not overrides.hides(row.prefix, row.direction, row.is_short_code):
            yield Line(
                row.prefix,
                row.destination,
                conditions_of(row),
                price(change.before),
                price(change.after),
                (first_price(after) * factor).normalize() if after else None,
                (after.connect_fee * factor).normalize() if after else None,
                (after.first_increment or after.billing_increment) if after else None,
                after.billing_increment if after else None,
                tenant.currency,
                moment(change.starts or run.applied_at, tenant.zone),
            )


def _effect(row: DeckRow | None) -> object:
    if row is None or row.status == Rate.INACTIVE:
        return None
    return charges_of(row) if row.status == Rate.ACTIVE else row.status


def _plain(row: DeckRow | None) -> DeckRow | None:
    return row._replace(effective_from=None, effective_to=None) if row else None


def _stored_changes(run: RateImport) -> list[Change]:
    def row(values: list[Any]) -> DeckRow:
        plain: dict[str, Any] = DeckRow(*values)._asdict()
        amounts = ("cost_per_minute", "first_cost_per_minute", "connect_fee")
        plain.update({name: Decimal(plain[name]) for name in amounts if plain[name] is not None})
        return DeckRow(**plain)

    with run.changes_file.open("rb") as file:
        stored = json.load(file)
    changes = (
        Change(kind, row(own), before and row(before), after and row(after), starts and datetime.fromisoformat(starts))
        for kind, own, before, after, starts in stored
    )
    return sorted(changes, key=lambda change: change.row.prefix)
