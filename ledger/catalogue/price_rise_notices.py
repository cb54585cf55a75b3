"""Telling each tenant what a price rise does to its own items."""

import logging

from django.conf import settings
from django.db import transaction
from django.template.loader import render_to_string
from django.utils import timezone

from billing_portal.languages import say, speaking
from billing_portal.mail import MAIL_FAILURES, MailRefused, deliver
from ledger.catalogue.price_rises import items_raised_by
from ledger.models import PriceRise, PriceRiseNotice
from ledger.wording import price_text
from rating.imports.notices import addresses_of
from tenants.branding import current_brand
from tenants.languages import language_of

logger = logging.getLogger("billing_portal.ledger")

State = PriceRiseNotice.State


def send_due_notices() -> None:
    """Safe to repeat. A notice that the mail server cannot take just now stays due."""
    if not settings.EMAIL_IS_CONFIGURED:
        return
    due = PriceRiseNotice.objects.filter(state=State.DUE)
    for pk in list(due.order_by("pk").values_list("pk", flat=True)):
        with transaction.atomic():
            if notice := due.select_for_update(skip_locked=True).filter(pk=pk).first():
                with speaking(language_of(notice.tenant_id)):
                    notice.state, notice.problem = _try_to_send(notice)
                notice.sent_at = timezone.now() if notice.state == State.SENT else None
                notice.save()


def notify_of_price_rise(rise: PriceRise) -> int:
    """Owes a notice to each tenant that it touches and that has had none. Says how many now wait."""
    if not rise.is_withdrawn:
        PriceRise.objects.filter(pk=rise.pk).update(notifies=True)
        tenant_ids = set(rise.changes.values_list("tenant_id", flat=True))
        notices = [PriceRiseNotice(rise=rise, tenant_id=pk) for pk in sorted(tenant_ids)]
        PriceRiseNotice.objects.bulk_create(notices, ignore_conflicts=True)
    return rise.notices.exclude(state=State.SENT).update(state=State.DUE, problem="")


def _try_to_send(notice: PriceRiseNotice) -> tuple[str, str]:
    rise, tenant = notice.rise, notice.tenant
    touched = items_raised_by(rise, list(rise.changes.filter(tenant=tenant).select_related("item")))
    lines = [
        (each, *(price_text(price, tenant.currency) for price in (each.old_price, each.new_price, each.more_a_term)))
        for each in touched
        if each.starts_on <= (each.item.ends_on or each.starts_on)
    ]
    if not (lines or notice.is_withdrawal):
        return State.UNAFFECTED, ""
    if not (addresses := addresses_of(tenant)):
        return State.NO_ADDRESS, ""
    brand = current_brand(tenant.seller_id)
    subject = say("The price of {product} is changing", product=rise.product)
    subject = say("Price rise withdrawn") if notice.is_withdrawal else subject
    body = render_to_string("ledger/price_rise_notice.txt", {"notice": notice, "lines": lines, "brand": brand.name})
    try:
        deliver(brand.email(f"{brand.name}: {subject}", body, addresses))
    except MAIL_FAILURES as error:
        logger.warning("Notice %s of a price rise was not sent: %s", notice.pk, error)
        return State.FAILED if isinstance(error, MailRefused) else State.DUE, str(error)
    return State.SENT, ""


def why_nothing_is_sent() -> list[str]:
    return [] if settings.EMAIL_IS_CONFIGURED else ["No mail server is set, so the notices wait until one is."]
