"""Emailing documents and reminders. Each is marked in the transaction that sends it, so two workers never both do."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import timedelta
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import connection, transaction
from django.db.models import Q
from django.template.loader import render_to_string
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.languages import say, speaking, spoken
from billing_portal.mail import MailDeferred, MailServerDown, MailTooLarge, deliver
from billing_portal.ui.formats import day, money
from invoices.delivery.pdf.files import file_name, pdf_of
from invoices.delivery.pdf.typesetting import Pdf
from invoices.documents.itemising import itemised_calls
from invoices.documents.lines import Section
from invoices.documents.numbering import paused_sellers
from invoices.documents.periods import today
from invoices.documents.presentation import present
from invoices.documents.terms import recipients_of
from invoices.einvoice.files import SENT_AS_XML, Syntax, format_of, xml_of
from invoices.models import Delivery, Invoice, InvoiceQuerySet, InvoiceSettings
from invoices.online_payment import NOT_TO_CHASE, PAY_LINK
from tenants.branding import current_brand
from tenants.languages import language_of
from tenants.models import Seller

MOST_REMINDERS = 3
_LARGEST_PLAIN_CSV = 1_000_000
_LARGEST_ZIP = 7_000_000


def request_email(invoice: Invoice) -> None:
    if invoice.is_draft:
        raise Refusal("A draft is not sent. Issue it first.")
    if not settings.EMAIL_IS_CONFIGURED:
        raise Refusal("No mail server is set. Set BILLING_SMTP_HOST, or download the PDF and send it yourself.")
    _addresses_of(invoice)
    Invoice.objects.filter(pk=invoice.pk).update(delivery=Delivery.WAITING, email_problem=None)


def send_waiting_documents() -> None:
    def send(invoice: Invoice, pdf: Pdf) -> dict[str, Any]:
        _send(invoice, pdf, is_reminder=False)
        return {"delivery": Delivery.SENT, "emailed_at": timezone.now()}

    _send_each(Invoice.objects.filter(delivery=Delivery.WAITING), send, if_refused={"delivery": Delivery.FAILED})


def send_reminders() -> None:
    """On the day after the due date, and then at its seller's interval."""
    is_due = Q(pk__in=[])
    for seller_id in Seller.objects.values_list("pk", flat=True):
        if (days := InvoiceSettings.load(seller_id).reminder_days) is not None:
            is_due |= Q(issuer=seller_id) & (Q(reminded_on=None) | Q(reminded_on__lte=today() - timedelta(days=days)))
    due = (
        Invoice.objects.overdue()
        .filter(is_due)
        .filter(reminders_sent__lt=MOST_REMINDERS, tenant__is_demo=False)
        .filter(~Q(tenant__email="") | Q(tenant__billing_profile__recipients__len__gt=0))
        .exclude(pk__in=NOT_TO_CHASE.get()().values("pk"))
    )

    def send(invoice: Invoice, pdf: Pdf) -> dict[str, Any]:
        _send(invoice, pdf, is_reminder=True)
        return {"reminded_on": today(), "reminders_sent": invoice.reminders_sent + 1}

    _send_each(due, send, if_refused={"reminded_on": today()})


def _send_each(
    invoices: InvoiceQuerySet, send: Callable[[Invoice, Pdf], dict[str, Any]], *, if_refused: dict[str, Any]
) -> None:
    """`send` returns the fields that mark a document as done."""
    if not settings.EMAIL_IS_CONFIGURED:
        return
    # Restored books do not know what was sent or paid since the backup.
    invoices = invoices.exclude(issuer__in=paused_sellers())
    for pk in list(invoices.order_by("serial").values_list("pk", flat=True)):
        # Keeping a new PDF locks the invoice's row, so that is over before the mail server is asked.
        pdf = pdf_of(Invoice.objects.get(pk=pk))
        with transaction.atomic():
            if invoice := _claim(invoices, pk):
                row = Invoice.objects.filter(pk=pk)
                try:
                    row.update(**send(invoice, pdf), email_problem=None)
                except Refusal as refusal:
                    row.update(**if_refused, email_problem=refusal.message)
                except MailDeferred as delay:
                    row.update(email_problem=str(delay))
                except MailServerDown as outage:
                    row.update(email_problem=str(outage))
                    return


def _claim(invoices: InvoiceQuerySet, pk: int) -> Invoice | None:
    """Under an advisory lock: a row lock would hold up a payment, and the account behind it, for the mail server."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_xact_lock(hashtextextended('invoice email', %s))", [pk])
        is_ours = cursor.fetchone()[0]
    return invoices.filter(pk=pk).select_related("tenant").first() if is_ours else None


def _addresses_of(invoice: Invoice) -> list[str]:
    if not (addresses := recipients_of(invoice.tenant)):
        raise Refusal(f"{invoice.tenant} has no email address. Give the tenant one, then send again.")
    return addresses


def _send(invoice: Invoice, pdf: Pdf, *, is_reminder: bool) -> None:
    if pdf.missing_characters:
        raise Refusal(f"No installed font has {pdf.missing_characters[:20]}. Install one, restart, and send again.")
    has_calls = not is_reminder and invoice.ends_at and any(line.section == Section.CALLS for line in invoice.lines)
    calls = _calls_attachment(file_name(invoice, "-calls.csv"), itemised_calls(invoice)) if has_calls else None
    if calls:
        with suppress(MailTooLarge):
            message = _message(invoice, pdf, is_reminder=False, lacks_calls=False)
            message.attach(*calls)
            deliver(message)
            return
    deliver(_message(invoice, pdf, is_reminder=is_reminder, lacks_calls=bool(has_calls)))


def _message(invoice: Invoice, pdf: Pdf, *, is_reminder: bool, lacks_calls: bool) -> EmailMessage:
    brand = current_brand(invoice.issuer_id)
    context = {
        "invoice": invoice,
        "link": brand.link(invoice.get_absolute_url()),
        "pay_link": PAY_LINK.get()(invoice) if invoice.amount_due else "",
        "lacks_calls": lacks_calls,
        # The document itself says for ever what was due when it was issued.
        "is_due_changed": invoice.amount_due != invoice.due_when_issued,
    }
    with speaking(language_of(invoice.tenant_id)):
        document = present(invoice, spoken())
        context |= {"document": document, "figures": [*document["facts"], *_amounts(invoice, document["headline"])]}
        body = render_to_string("invoices/reminder.txt" if is_reminder else "invoices/email.txt", context)
        subject = say("{document} from {seller}", document=invoice.title, seller=invoice.seller["name"])
        subject = say("Reminder: {document} is overdue", document=invoice.title) if is_reminder else subject
    message = brand.email(
        subject,
        body,
        to=_addresses_of(invoice),
        reply_to=[invoice.seller["email"]] if invoice.seller["email"] else None,
    )
    # With a reminder, the customer's system would book it a second time.
    if format_of(invoice) in SENT_AS_XML and not is_reminder:
        message.attach(file_name(invoice, ".xml"), xml_of(invoice, Syntax.UBL), "application/xml")
    message.attach(file_name(invoice, ".pdf"), pdf.content, "application/pdf")
    return message


def _amounts(invoice: Invoice, as_issued: tuple[str, str]) -> list[tuple[str, str]]:
    if invoice.amount_due == invoice.due_when_issued:
        return [as_issued]
    label = say("Still due by {day}", day=day(invoice.due_on)) if invoice.amount_due else say("Left to pay")
    total, due = (money(amount, invoice.currency) for amount in (invoice.total, invoice.amount_due))
    return [(say("Total", meaning="with tax"), total), (label, due)]


def _calls_attachment(name: str, chunks: Iterable[bytes]) -> tuple[str, bytes, str] | None:
    """A long list is zipped, and one that is still too long for a mailbox is left to the portal."""
    packed = BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive, archive.open(name, "w") as member:
        for chunk in chunks:
            member.write(chunk)
            if packed.tell() > _LARGEST_ZIP:
                return None
    with ZipFile(packed) as archive:
        if archive.getinfo(name).file_size <= _LARGEST_PLAIN_CSV:
            return name, archive.read(name), "text/csv"
    return f"{name}.zip", packed.getvalue(), "application/zip"
