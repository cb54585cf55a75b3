"""Two months of a small operator's business, done through the real operations, to be frozen."""

import json
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from io import BytesIO
from unittest.mock import patch

from django.utils import timezone
from django_otp.plugins.otp_static.models import StaticDevice
from django_otp.plugins.otp_totp.models import TOTPDevice

from alerts.episodes import check_new_calls
from alerts.models import AlertRecipient, AlertRule
from cdrs.intake.accounts.additions import What, note
from cdrs.intake.bulk import Intake, store_calls
from cdrs.intake.files.importing import import_file, new_import
from cdrs.intake.sources.changing import set_rule
from cdrs.models import AccountChange, FetchedFile, FetchedImport, FetchedRows, FetchState, Source
from cdrs.record import RefusedRow
from cdrs.repairs.rerating import start_rerate, work_on
from cdrs.repairs.undoing import undo_import
from events.feed import publish
from events.models import WebhookEndpoint
from events.sending import new_secret
from invoices.commissions import set_commission
from invoices.credit_notes import steps
from invoices.credit_notes.issuing import issue_credit_note
from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from invoices.exports.batches import make_batch
from invoices.models import BillingProfile, Invoice, InvoiceSettings, TaxRate, TaxTreatment
from invoices.receivables.payments import record_payment, reverse_payment
from ledger.authorisation.holds import authorize_call
from ledger.authorisation.limits import set_limits
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.plans import save_plan, subscribe
from ledger.catalogue.prices import record_usage, set_price
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import CostType, Plan
from ledger.paddle.booking import receive_event
from ledger.posting.booking import adjust, charge_once, top_up
from ledger.posting.corrections import refund
from payments.models import StatementUpload
from rating.builds.building import start_build
from rating.builds.recipes import Recipe
from rating.decks.contacts import set_rates_contacts
from rating.imports.uploads import apply_import
from rating.models import AreaCode, Deck, ExchangeRate, Holiday, Rate, Supplier, TenantDeck, TimeBand
from reports.leaks.checking import find_leaks
from reports.leaks.repairing import repair
from reports.models import FeedFile, FeedState, Leak, Reconciliation, SupplierFeed
from reports.reconciliation.checking import check_bill
from reports.rollups.upkeep import catch_up
from tenants.branding import set_branding
from tenants.keys import issue_key
from tenants.models import Domain, Extension, KeptRequest, Partner, Scope, SignInPolicy, Tenant, User
from tests.cdrs.sample_calls import add_call
from tests.cdrs.sample_imports import record
from tests.invoices.accounting_files import set_up
from tests.rating.prices import add, load
from tests.release.collecting import collect
from tests.release.selling import resell_a_call, see_a_customer_leave, sell_products

MARCH_10 = datetime(2026, 3, 10, 9, tzinfo=UTC)
LONDON = "+442079460000"


def do_business(set_clock):
    set_clock("2026-03-01T08:00")
    acme, mueller = _add_customers()
    _add_prices(acme, mueller)
    _sell_services(acme, mueller)
    payers = [Tenant.objects.create(name=name, email="ap@example.com") for name in ("Card Co", "Debit Co")]
    for payer in payers:
        add_recurring_item(payer, description="Line", unit_price=Decimal(20), starts_on=date(2026, 3, 1))
    sell_products(acme)
    set_clock("2026-03-20T08:00")
    _take_calls(acme, mueller)
    _import_calls(acme)
    resell_a_call(MARCH_10)
    _mend_leaks(acme)
    _move_money(acme, mueller)
    set_clock("2026-04-02T12:00")
    _bill(acme, mueller)
    collect(set_clock, by_card=payers[0], automatically=payers[1], by_bank=acme, prepaid=mueller)
    make_batch(set_up("xero"))
    see_a_customer_leave(date(2026, 4, 19))
    _leave_work_in_hand(acme, mueller)
    publish()
    catch_up()


def _add_customers():
    partner = Partner.objects.create(name="Northern Resellers")
    acme = Tenant.objects.create(name="Acme", country="US", timezone="America/New_York", email="ap@acme.example")
    mueller = Tenant.objects.create(
        name="Müller GmbH", country="DE", timezone="Europe/Berlin", currency="EUR", partner=partner
    )
    Domain.objects.create(tenant=acme, domain="billing.acme.example")
    Extension.objects.create(tenant=acme, extension_number="310", display_name="Front desk")
    admin = User.objects.create_user("admin@example.com", role="admin")
    User.objects.create_user("viewer@example.com", role="viewer")
    User.objects.create_user("partner@example.com", role="partner", partner=partner)
    User.objects.create_user("staff@acme.example", role="tenant", tenant=acme)
    TOTPDevice.objects.create(user=admin, name="Authenticator", key="00" * 20)
    StaticDevice.objects.create(user=admin, name="Recovery codes").token_set.create(token="example")
    for owner in ({}, {"tenant": acme}, {"partner": partner}):
        issue_key("Reader", [Scope.CALLS_READ], **owner)
    KeptRequest.objects.create(name="0" * 64, fingerprint="1" * 64, has_written=True)
    set_branding("Dialtone", "#225588")
    SignInPolicy.objects.get_or_create(pk=1)
    WebhookEndpoint.objects.create(tenant=acme, url="https://crm.example.invalid/", secret=new_secret())
    set_commission(partner, Decimal(10), date(2026, 3, 1))
    return acme, mueller


def _add_prices(acme, mueller):
    buy = Deck.objects.create(name="Carrier One", kind=Deck.Kind.BUY, currency="USD")
    Supplier.objects.create(name="Carrier One", deck=buy, trunks=["main"])
    load(buy, "1,USA,0.012", "44,UK,0.02")
    ExchangeRate.objects.create(from_currency="USD", to_currency="EUR", valid_from=date(2026, 1, 1), rate="0.9")
    retail = Deck.objects.create(name="Retail", currency="EUR")
    TenantDeck.objects.create(tenant=mueller, deck=retail, markup_percent=10)
    load(retail, "1,USA,0.03", "44,UK,0.05", "49,Germany,0.02")
    load(retail, "44,UK,0.06", effective_from=datetime(2026, 3, 15, tzinfo=UTC), notify=True)
    weekend = TimeBand.objects.create(name="Weekend", weekdays=[6, 7])
    Holiday.objects.create(date=date(2026, 12, 25), name="Christmas Day")
    add(acme, "1", "0.02", destination="USA", billing_increment=6)
    add(acme, "1", "0.01", destination="USA, weekend", time_band=weekend)
    add(acme, "44", "0.10", destination="UK", first_increment=30, billing_increment=6)
    add(acme, "1900", "0", destination="Premium", status=Rate.BLOCKED)
    set_rates_contacts(mueller, ["rates@mueller.example"])
    AreaCode.objects.create(code="212", state="NY")
    apply_import(
        start_build(Deck.objects.create(name="Built"), Recipe([Supplier.objects.get()], "cheapest", Decimal(30)))
    )
    for currency in ("USD", "EUR"):
        set_price(CostType.SMS, currency, Decimal("0.045"))


def _sell_services(acme, mueller):
    plan = Plan(name="Ten minutes", currency="USD", monthly_fee=Decimal(19), monthly_tokens=10)
    subscribe(acme, save_plan(plan, [{"cost_type": CostType.CALL_PSTN_OUTGOING, "prefixes": ["1"]}]))
    assign_number(acme, "+12125550100", purchase_price=Decimal(5), monthly_price=Decimal("2.50"))
    add_recurring_item(acme, description="Seat", quantity=3, unit_price=Decimal(12), starts_on=date(2026, 3, 1))
    set_limits(acme, credit_limit=Decimal(500))
    set_limits(mueller, billing_mode="prepaid")
    top_up(mueller.pk, Decimal(50), idempotency_key="first")


def _take_calls(acme, mueller):
    sorts = [
        {"trunk": "main", "extension_number": "310", "details": {"caller_name": "Front desk"}, "mos": Decimal("4.3")},
        {"duration_seconds": 900},
        {"destination_number": LONDON, "trunk": "main"},
        {"disposition": "NO_ANSWER", "duration_seconds": 0},
        {"disposition": "BUSY", "duration_seconds": 0},
        {"disposition": "FAILED", "duration_seconds": 0},
        {"destination_number": "311"},
        {"direction": "inbound", "caller_number": LONDON, "destination_number": "+12125550100"},
        {"destination_number": "+19005550100"},
        {"destination_number": "+61255501234"},
    ]
    calls = [record(n, started_at=MARCH_10 + timedelta(hours=n), **sort) for n, sort in enumerate(sorts)]
    store_calls(acme, calls)
    store_calls(mueller, calls[:4])
    add_call(acme, uuid="weekend", started_at=MARCH_10 + timedelta(days=4))
    Rate.objects.filter(tenant=acme, prefix="44").update(cost_per_minute=Decimal("0.08"))
    work_on(start_rerate(tenant=acme, reason="The contract says 0.08"), then_apply=True)
    bill = f"Call time,Called number,Duration\n2026-03-10 09:00:00,+14085550199,90\n2026-03-10 15:00:00,{LONDON},60\n"
    check = Reconciliation(
        supplier=Supplier.objects.get(), name="march.csv", options={"columns": "proposed", "timezone": "UTC"}
    )
    check_bill(check, BytesIO(bill.encode()))


def _import_calls(acme):
    source = Source.objects.create(name="sbc", timezone="UTC")
    set_rule(source, "account_code", "acme", acme)
    Intake(source=source).take(
        [
            record(20, started_at=MARCH_10, account_code="acme"),
            record(21, started_at=MARCH_10, account_code="stranger"),
            RefusedRow(3, "It has too few cells.", "a,b"),
        ]
    )
    options = {"columns": "start=When,destination=To,duration=Secs", "timezone": "UTC"}
    for day, is_history in ((11, True), (12, False), (13, False)):
        run = new_import(f"calls-{day}.csv", tenant=acme, options=options, is_history=is_history)
        import_file(run, BytesIO(f"When,To,Secs\n2026-03-{day} 10:00:00,{LONDON},61\n".encode()))
    undo_import(run, "Test calls", wait=True)
    # The same rows twice: a call, and one that waits in the inbox.
    rows = f"When,To,Secs\n2026-03-14 10:00:00,{LONDON},61\n2026-03-14 11:00:00,{LONDON},90000\n"
    for name in ("calls-14.csv", "calls-14-again.csv"):
        import_file(new_import(name, tenant=acme, options=options), BytesIO(rows.encode()))
    pbx = Source.objects.create(
        name="pbx", tenant=acme, fetch_url="mysql://billing@pbx.invalid/pbx", fetch_table="cdr", fetch_every_minutes=0
    )
    FetchState.objects.create(source=pbx, tried_at=MARCH_10, succeeded_at=MARCH_10)
    run = new_import("cdr on pbx.invalid", source=pbx, options=options)
    import_file(run, BytesIO(f"When,To,Secs\n2026-03-12 10:00:00,{LONDON},61\n".encode()))
    fetched = FetchedImport.objects.create(call_import=run, source=pbx, position={})
    FetchedRows.objects.create(fetched_import=fetched, since=MARCH_10, before=MARCH_10, digests=bytes(8))
    FetchedFile.objects.create(source=pbx, fetched_import=fetched, name="Master.csv")
    feed = SupplierFeed.objects.create(
        supplier=Supplier.objects.get(), kind="bills", fetch_url="file:///srv/bills", fetch_every_minutes=0
    )
    FeedState.objects.create(feed=feed, tried_at=MARCH_10, succeeded_at=MARCH_10)
    FeedFile.objects.create(feed=feed, name="march.csv", bill=Reconciliation.objects.first())


def _mend_leaks(acme):
    """A call whose hang-up was lost is billed for a minute, and one that was reported twice stays as a finding."""
    twice = [record(number, started_at=MARCH_10 + timedelta(days=6)) for number in (41, 42)]
    store_calls(acme, [record(40, started_at=MARCH_10 + timedelta(days=5), duration_seconds=33_300), *twice])
    find_leaks()
    repair(Leak.objects.get(calls__call__uuid="leg-40"), "The hang-up was lost", talk_seconds=60)


def _move_money(acme, mueller):
    record_usage(acme, CostType.SMS, quantity=20, idempotency_key="reminders")
    charge = charge_once(acme.pk, Decimal(40), description="Installation", idempotency_key="install").entry
    refund(charge, amount=Decimal(15), reason="Late", idempotency_key="late")
    adjust(mueller.pk, amount=Decimal("-1.25"), reason="Bank fee", idempotency_key="fee")
    paid = {"currency_code": "EUR", "details": {"totals": {"total": "1200", "tax": "200"}}}
    refunded = {"currency_code": "EUR", "action": "refund", "totals": {"total": "480", "tax": "80"}}
    events = [
        ("transaction.completed", paid | {"id": "txn_1", "custom_data": {"tenant_id": mueller.pk}}),
        ("transaction.completed", paid | {"id": "txn_2"}),
        ("adjustment.created", refunded | {"id": "adj_1", "transaction_id": "txn_1", "status": "pending_approval"}),
    ]
    for number, (event_type, data) in enumerate(events):
        receive_event(json.dumps({"event_id": f"evt_{number}", "event_type": event_type, "data": data}).encode())


def _bill(acme, mueller):
    InvoiceSettings.objects.update_or_create(pk=1, defaults={"legal_name": "Dialtone Ltd", "tax_id": "GB000000000"})
    vat = TaxRate.objects.create(name="VAT", percent=Decimal(20))
    BillingProfile.objects.create(tenant=mueller, tax_treatment=TaxTreatment.OWN_RATES).tax_rates.add(vat)
    charge_everything_due()
    run_billing(Period.month(date(2026, 3, 1)), issue=True)
    invoice = Invoice.objects.get(tenant=acme)
    issue_credit_note(invoice, amount=Decimal(6), reason="Goodwill", idempotency_key="goodwill")
    record_payment(acme, Decimal(30), invoice=invoice, reference="Transfer", idempotency_key="part")
    reverse_payment(record_payment(acme, Decimal(10), reference="Bounced cheque", idempotency_key="cheque"))


def _leave_work_in_hand(acme, mueller):
    """A late call, a draft, an open hold, an import of accounts and a credit note half done, and an unsent alert."""
    add_call(acme, uuid="late", started_at=MARCH_10, destination_number=LONDON)
    run_billing(Period.month(date(2026, 4, 1)), tenant=acme)
    authorize_call(mueller, "ringing", LONDON)
    AccountChange.objects.create(tenant=acme, limits={"credit_limit": "600"})
    note(acme, What.DECK, 2, deck_id=Deck.objects.get(name="Built").pk, markup_percent="0")
    StatementUpload.objects.create(name="may.csv", content=b"Date,Amount\n2026-04-20,5\n")
    with patch.multiple(steps, CHARGES_IN_A_STEP=1, finish_credit_notes=lambda tenant_id: None):
        invoice = Invoice.objects.unpaid().get(tenant=acme)
        issue_credit_note(invoice, amount=Decimal(1), reason="Outage", idempotency_key="in-steps")
    AlertRule.objects.create(kind="low_balance", tenant=mueller, threshold=5)
    AlertRecipient.objects.create(channel="email", name="noc@example.com", address="noc@example.com", secret="")
    attempt = {"destination_number": "+881612345678", "disposition": "NO_ANSWER", "duration_seconds": 0}
    store_calls(
        acme, [record(30 + n, started_at=timezone.now() - timedelta(minutes=5 + n), **attempt) for n in range(3)]
    )
    check_new_calls()
