"""Sends alerts by email and webhook, and tries again when that fails."""

from datetime import timedelta
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.template.loader import render_to_string
from django.utils import timezone

from alerts import webhooks
from alerts.announcing import data_of, link_to
from alerts.models import Alert, AlertDelivery, AlertRecipient, Channel
from alerts.wording import text_for_tenant
from billing_portal.errors import Refusal
from billing_portal.languages import say, speaking
from billing_portal.mail import MAIL_FAILURES, MailServerDown, deliver
from events.types import ALERT_RAISED
from tenants.branding import Brand, current_brand
from tenants.languages import language_of
from tenants.models import OPERATOR_SELLER_ID, Role, User

WAITS = tuple(timedelta(minutes=minutes) for minutes in (0.5, 2, 10, 30, 120, 360, 900))
_NO_MAIL_SERVER = "No mail server is set. Set BILLING_SMTP_HOST."


def address_alert(alert: Alert, tenant_email: str) -> None:
    """With no email recipient chosen, its seller's admins are told."""
    recipients = list(AlertRecipient.objects.filter(seller_id=alert.seller_id))
    deliveries = [AlertDelivery(alert=alert, recipient=recipient, name=recipient.name) for recipient in recipients]
    if settings.EMAIL_IS_CONFIGURED:
        if not any(recipient.channel == Channel.EMAIL for recipient in recipients):
            of_seller = Q(role=Role.SELLER_ADMIN, seller_id=alert.seller_id)
            is_admin = Q(role=Role.OPERATOR_ADMIN) if alert.seller_id == OPERATOR_SELLER_ID else of_seller
            admins = User.objects.filter(is_admin, is_active=True)
            deliveries += [AlertDelivery(alert=alert, name=admin.email) for admin in admins]
        if tenant_email:
            deliveries.append(AlertDelivery(alert=alert, name=tenant_email, is_for_tenant=True))
    AlertDelivery.objects.bulk_create(deliveries)


def receivers_due() -> list[str]:
    return list(AlertDelivery.objects.filter(due_at__lte=timezone.now()).values_list("name", flat=True).distinct())


def send_due(name: str | None = None) -> None:
    """To one receiver, or to all in turn. One that fails is left alone for the rest of the run."""
    failing: set[str] = set()
    while True:
        with transaction.atomic():
            due = AlertDelivery.objects.filter(due_at__lte=timezone.now()).exclude(name__in=failing)
            due = due if name is None else due.filter(name=name)
            delivery = due.select_for_update(skip_locked=True).order_by("attempts", "id").first()
            if delivery is None:
                return
            _attempt(delivery)
        if not delivery.sent_at:
            failing.add(delivery.name)


def send_again(alert: Alert) -> int:
    return alert.deliveries.filter(sent_at=None).update(due_at=timezone.now(), attempts=0)


def send_test(recipient: AlertRecipient) -> None:
    try:
        if recipient.channel == Channel.WEBHOOK:
            webhooks.post(
                recipient, str(uuid4()), {"type": "test", "timestamp": timezone.now().isoformat(), "data": {}}
            )
        else:
            body = "Alerts will reach you at this address.\n"
            _email(recipient.address, "Test alert", body, current_brand(recipient.seller_id))
    except (OSError, *MAIL_FAILURES) as error:
        raise Refusal(f"The test did not reach {recipient}. {error}") from error


def _attempt(delivery: AlertDelivery) -> None:
    try:
        _send(delivery)
    except (OSError, ValueError, *MAIL_FAILURES) as error:
        delivery.problem = (str(error) or type(error).__name__).replace("\0", "")[:500]
        delivery.due_at = timezone.now() + WAITS[delivery.attempts] if delivery.attempts < len(WAITS) else None
    else:
        delivery.problem, delivery.due_at, delivery.sent_at = "", None, timezone.now()
    delivery.attempts += 1
    delivery.save()


def _send(delivery: AlertDelivery) -> None:
    alert = delivery.alert
    if delivery.recipient and delivery.recipient.channel == Channel.WEBHOOK:
        webhooks.post(delivery.recipient, str(delivery.message_id), _event(alert))
        return
    brand = current_brand(alert.tenant.seller_id if alert.tenant and delivery.is_for_tenant else alert.seller_id)
    link = brand.link("/") if delivery.is_for_tenant else link_to(alert)
    with speaking(language_of(alert.tenant_id if delivery.is_for_tenant else None)):
        kind = say(alert.get_kind_display())
        subject = say("{name}: {text}", name=kind, text=alert.tenant) if alert.tenant else kind
        body = render_to_string("alerts/email.txt", {"alert": alert, "text": text_for_tenant(alert.text), "link": link})
    _email(delivery.name, subject, body, brand, is_for_staff=not delivery.is_for_tenant)


def _email(address: str, subject: str, body: str, brand: Brand | None = None, *, is_for_staff: bool = True) -> None:
    if not settings.EMAIL_IS_CONFIGURED:
        raise MailServerDown(_NO_MAIL_SERVER)
    brand = brand or current_brand()
    deliver(brand.email(f"[{brand.name}] {subject}", body, [address], is_for_staff=is_for_staff))


def _event(alert: Alert) -> dict[str, Any]:
    return {"type": ALERT_RAISED, "timestamp": alert.raised_at.isoformat(), "data": data_of(alert)}
