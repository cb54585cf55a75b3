"""Tells each tenant on a sell deck which of its own prices an import changes."""

import logging
from io import BytesIO
from itertools import islice
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from billing_portal.languages import ENGLISH, say, speaking, spoken
from billing_portal.mail import MAIL_FAILURES, MailRefused, MailTooLarge, deliver
from billing_portal.tables import stream_csv
from rating.decks.sharing import FinalPrices
from rating.exports.deck_files import write_rows
from rating.imports.changes import Plan
from rating.imports.notice_lines import HEADER, Line, NoticeLines, keep_changes
from rating.models import PriceNotice, RateImport, TenantDeck
from tenants.branding import current_brand
from tenants.languages import language_of
from tenants.models import Tenant

logger = logging.getLogger(__name__)

State = PriceNotice.State
LINES_IN_THE_TEXT = 20
ZIP_ABOVE_BYTES = 2 * 1024 * 1024
CHANGES_FILE, DECK_FILE = "price-changes", "all-prices"


def owe_notices(run: RateImport, plan: Plan) -> None:
    """Call it in the transaction that applies the import; the emails go out after it."""
    keep_changes(run, plan)
    tenant_ids = TenantDeck.objects.filter(deck_id=run.deck_id or 0).values_list("tenant_id", flat=True)
    PriceNotice.objects.bulk_create(PriceNotice(rate_import=run, tenant_id=pk) for pk in tenant_ids)


def withdraw_notices(run: RateImport) -> None:
    run.notices.filter(state=State.DUE).delete()
    told = run.notices.filter(state=State.SENT).values_list("tenant_id", flat=True).distinct()
    PriceNotice.objects.bulk_create(PriceNotice(rate_import=run, tenant_id=pk, is_withdrawal=True) for pk in told)


def send_notices_again(run: RateImport) -> int:
    """Those that were refused or had no address, once that is mended. Says how many."""
    unsent = run.notices.filter(state__in=(State.FAILED, State.NO_ADDRESS))
    return unsent.filter(is_withdrawal=run.state == RateImport.State.ROLLED_BACK).update(state=State.DUE, problem="")


def addresses_of(tenant: Tenant) -> list[str]:
    contacts = list(tenant.rates_contacts.order_by("pk").values_list("email", flat=True))
    return contacts or ([tenant.email] if tenant.email else [])


def send_due_notices() -> None:
    """Safe to repeat. A notice that the mail server cannot take just now stays due."""
    if not settings.EMAIL_IS_CONFIGURED:
        return
    due = PriceNotice.objects.filter(state=State.DUE)
    for run in RateImport.objects.filter(pk__in=due.values("rate_import_id")).order_by("pk"):
        pks = list(due.filter(rate_import=run).order_by("pk").values_list("pk", flat=True))
        run.refresh_from_db(fields=["changes_file"])  # A recall among them has written a new one.
        lines = NoticeLines(run)
        for pk in pks:
            with transaction.atomic():
                if notice := due.select_for_update(skip_locked=True).filter(pk=pk).first():
                    _try_to_send(notice, lines)


def _try_to_send(notice: PriceNotice, source: NoticeLines) -> None:
    lines = [] if notice.is_withdrawal else list(source.of(notice.tenant, notice.recall))
    notice.problem = ""
    if not lines and not notice.is_withdrawal:
        notice.state = State.UNAFFECTED
    elif not addresses_of(notice.tenant):
        notice.state = State.NO_ADDRESS
    else:
        try:
            _send(notice, lines, source)
            notice.state, notice.sent_at = State.SENT, timezone.now()
        except MAIL_FAILURES as error:
            logger.warning("Price notice %s was not sent: %s", notice.pk, error)
            notice.state, notice.problem = State.FAILED if isinstance(error, MailRefused) else State.DUE, str(error)
    notice.save()


def _send(notice: PriceNotice, lines: list[Line], source: NoticeLines) -> None:
    """The files are for programs, and stay English."""
    files = {CHANGES_FILE: b"".join(stream_csv(HEADER, lines))} if lines else {}
    deck = BytesIO()
    write_rows(deck, FinalPrices(notice.tenant, timezone.now()).rows(), notice.tenant.currency)
    zone = str(source.zone_for(notice.tenant))
    with speaking(language_of(notice.tenant_id)):
        if lines and spoken() != ENGLISH:
            lines = [*islice(source.of(notice.tenant, notice.recall), LINES_IN_THE_TEXT), *lines[LINES_IN_THE_TEXT:]]
        try:
            deliver(_email(notice, lines, zone, files | {DECK_FILE: deck.getvalue()}))
        except MailTooLarge:
            deliver(_email(notice, lines, zone, files))


def _email(notice: PriceNotice, lines: list[Line], zone: str, files: dict[str, bytes]) -> EmailMessage:
    brand = current_brand(notice.tenant.seller_id)
    context = {
        "notice": notice,
        "brand": brand.name,
        "lines": lines[:LINES_IN_THE_TEXT],
        "more": max(len(lines) - LINES_IN_THE_TEXT, 0),
        "link": brand.link(reverse("rating:rates")),
        "zone": zone,
        "has_deck": DECK_FILE in files,
    }
    subject = (
        say("Price changes withdrawn")
        if notice.is_withdrawal or notice.recall
        else say("Your call prices are changing")
    )
    body = render_to_string("rating/price_notice.txt", context)
    email = brand.email(f"{brand.name}: {subject}", body, addresses_of(notice.tenant))
    for name, content in files.items():
        if len(content) > ZIP_ABOVE_BYTES:
            email.attach(f"{name}.zip", _zipped(f"{name}.csv", content), "application/zip")
        else:
            email.attach(f"{name}.csv", content, "text/csv")
    return email


def _zipped(name: str, content: bytes) -> bytes:
    archive = BytesIO()
    with ZipFile(archive, "w", ZIP_DEFLATED) as zipped:
        zipped.writestr(name, content)
    return archive.getvalue()
