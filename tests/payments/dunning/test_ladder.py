from datetime import date
from decimal import Decimal

import pytest

from billing_portal.mail import MailDeferred, MailRefused, MailServerDown
from cdrs.hooks import OpenInvoice
from invoices.closing.last_day import close_tenant
from invoices.delivery.mailing import send_reminders
from invoices.models import BillingProfile, Numbering
from invoices.receivables.brought_over import bring_over
from invoices.receivables.payments import reverse_payment
from invoices.receivables.write_offs import write_off
from payments.collecting.automatic import collectable
from payments.collecting.links import pay_link
from payments.dunning import chasing
from payments.dunning.debtors import forecast
from payments.dunning.holds import place_hold
from payments.dunning.policy import save_step, turn_ladder
from payments.dunning.verify import find_faults
from payments.models import DunningAction, DunningPolicy, DunningStep, GatewayAccount, Payer, SavedMethod
from payments.statements.placements import Receipt
from payments.statements.placing import place_line
from tenants.models import AuditEntry, SuspensionReason
from tests.invoices.billing import APRIL, MAY, balance, bill, call, credit, pay
from tests.payments.at_stripe import due
from tests.payments.statements.bank_files import Line, camt, send


def reasons(tenant):
    return [each.reason for each in tenant.suspensions.all()]


def test_a_debtor_climbs_the_whole_ladder_as_was_forecast(stripe, ladder, invoice, payer, chase, mailoutbox):
    assert chase("04-16", "04-18") + chase("04-23", "04-24") == ["04-17 remind", "04-24 remind"]
    assert chase("04-30", "05-02") == ["05-01 final_notice"]
    coming = [f"{move.day:%m-%d} {move.step.kind}" for move in forecast(1)]
    assert chase("05-03", "05-09") == coming == ["05-04 late_fee", "05-08 suspend"]
    assert chase("05-09") + chase("07-01") == []
    send_reminders()

    assert [each.subject for each in mailoutbox] == [
        *["Reminder: 100.00 EUR is overdue"] * 2,
        "Final notice: 100.00 EUR is overdue",
        "A late fee of 6.50 EUR has been charged",
        "Your service is suspended",
    ]
    assert all(f"signing in: {pay_link(invoice)}\n" in each.body for each in mailoutbox) and pay_link(invoice)
    assert "Unless it is paid before 8 May 2026, your service will be suspended." in mailoutbox[2].body
    assert mailoutbox[2].attachments[0].content.startswith(b"%PDF")
    assert (balance(payer), reasons(payer)) == (Decimal("-106.50"), ["debt"])
    assert AuditEntry.objects.filter(actor="dunning", action="chased", tenant_id=payer.pk).count() == 5
    assert list(find_faults()) == []

    DunningAction.objects.filter(kind="late_fee").update(fee=7)
    DunningAction.objects.filter(kind="final_notice").update(delivery="failed")
    assert list(find_faults()) == [
        f"Tenant {payer.pk} was told of 7.00 in late fees, and 6.50 is booked.",
        f"Tenant {payer.pk} was suspended on 8 May 2026, with no final notice of that.",
    ]


def test_old_debts_get_one_step_and_then_the_full_time(ladder, payer, chase, mailoutbox):
    bring_over(payer, OpenInvoice("R-41", date(2025, 11, 1), date(2025, 11, 15), Decimal(200)))
    assert chase("06-01", "06-09") == ["06-01 final_notice", "06-04 late_fee", "06-08 suspend"]
    assert "Invoice R-41, due on 15 Nov 2025: 200.00 EUR\n\nInvoice INV-00001, due" in mailoutbox[0].body
    assert balance(payer) == Decimal("-314.50")  # with 5.00 + 3.00, and 5.00 + 1.50


def test_a_warning_that_has_gone_stale_is_given_again(ladder, chase):
    assert chase("05-01") + chase("05-04") == ["05-01 final_notice", "05-04 late_fee"]
    assert chase("05-23", "05-30") == ["05-23 final_notice", "05-30 suspend"]


def test_the_least_amount_decides_both_ways_and_a_bounce_takes_a_new_warning(ladder, payer, chase):
    chase("05-01"), chase("05-04"), chase("05-08")
    pay(payer, "79.99")
    assert reasons(payer) == ["debt"]
    last_cent = pay(payer, "0.01")
    assert (reasons(payer), chase("05-09")) == ([], [])
    reverse_payment(last_cent)
    assert chase("05-10") + chase("05-16", "05-17") == ["05-10 final_notice", "05-17 suspend"]


def test_a_small_debt_is_not_threatened_and_gets_no_fee_above_itself(ladder, payer, chase, mailoutbox):
    pay(payer, "96")
    assert chase("05-01") + chase("05-04") + chase("05-08") == ["05-01 final_notice"]
    assert "suspen" not in mailoutbox[0].body


def test_a_fee_is_charged_once_for_an_invoice_and_never_on_a_fee(ladder, payer, chase, set_clock):
    save_step(DunningStep.objects.get(kind="suspend"), amounts={})
    chase("05-01"), chase("05-04")
    payment = pay(payer, "100")
    chase("05-05")
    set_clock("2026-06-02T12:00")
    assert bill(payer, MAY).total == Decimal("6.50")
    reverse_payment(payment)
    assert chase("08-01") + chase("08-04") + chase("08-20") == ["08-01 final_notice"]


def test_a_fee_of_the_first_does_not_spare_the_invoice_of_the_month_before(ladder, payer, chase, set_clock):
    save_step(DunningStep.objects.get(kind="suspend"), amounts={})
    call(payer, 60, at="2026-05-10T09:00")
    assert chase("05-29") + chase("06-01") == ["05-29 final_notice", "06-01 late_fee"]  # 6.50, for June's invoice
    set_clock("2026-06-02T12:00")
    assert bill(payer, MAY).total == 6
    assert chase("07-01") + chase("07-04") == ["07-01 final_notice", "07-04 late_fee"]
    assert balance(payer) == -(100 + Decimal("6.50") + 6 + Decimal("5.09"))


@pytest.mark.parametrize(
    "settle",
    [
        lambda invoice: pay(invoice.tenant, "80", invoice),
        lambda invoice: credit(invoice, "80"),
        lambda invoice: send(camt(Line("80.00", invoice.number, day=30), currency="EUR")),
        lambda invoice: place_hold("dispute", invoice=invoice),
        lambda invoice: place_hold("exempt", tenant=invoice.tenant),
    ],
    ids=["payment", "credit note", "bank statement", "dispute", "exemption"],
)
def test_every_way_of_settling_lifts_that_suspension_at_once(ladder, invoice, payer, set_clock, settle):
    set_clock("2026-05-08T12:00")
    payer.suspend(SuspensionReason.DEBT), payer.suspend(SuspensionReason.FRAUD)
    place_hold("promise", tenant=payer, until=date(2026, 5, 20))
    assert reasons(payer) == ["debt", "fraud"]
    settle(invoice)
    assert reasons(payer) == ["fraud"]


def test_a_write_off_lifts_no_suspension_and_counts_against_no_later_one(ladder, invoice, payer, set_clock):
    set_clock("2026-05-08T12:00")
    payer.suspend(SuspensionReason.DEBT)
    payer.suspensions.update(created_at="2026-05-08T11:00Z")  # Its default goes by the real clock.
    write_off(invoice, reason="Gone", idempotency_key="k")
    call(payer, 1000, at="2026-04-01T09:00")
    second = bill(payer, APRIL)
    assert reasons(payer) == ["debt"]
    pay(payer, "50", invoice)
    assert reasons(payer) == ["debt"]
    payer.resume()
    set_clock("2026-06-20T12:00")
    payer.suspend(SuspensionReason.DEBT)
    payer.suspensions.update(created_at="2026-06-20T11:00Z")
    pay(payer, "100", second)
    assert reasons(payer) == []


def test_a_transfer_that_names_no_invoice_pays_a_disputed_one_last(invoice, payer):
    call(payer, 300, at="2026-04-01T09:00")
    second = bill(payer, APRIL)
    place_hold("dispute", invoice=invoice)
    place_line(send(camt(Line("35.00", "phone bill"), currency="EUR")).lines[0], Receipt(payer))
    assert (due(invoice), due(second)) == (95, 0)


@pytest.mark.parametrize("kind", ["dispute", "exempt", "promise"])
def test_a_hold_stops_the_ladder_and_the_plain_reminders(ladder, invoice, payer, chase, mailoutbox, kind):
    until = date(2026, 4, 20) if kind == "promise" else None
    hold = place_hold(kind, tenant=payer, invoice=invoice if kind == "dispute" else None, until=until)
    chase("04-20")
    turn_ladder(1, on=False), send_reminders(), turn_ladder(1, on=True)
    assert mailoutbox == []
    if not until:
        hold.delete()
    assert chase("04-21") == ["04-21 remind"]


def test_a_disputed_invoice_is_not_collected_and_a_debit_is_not_chased(stripe, ladder, invoice, payer, chase):
    account = GatewayAccount.objects.get()
    own = Payer.objects.create(tenant=payer, account=account, remote_id="cus_1", pays_invoices=True)
    own.method = SavedMethod.objects.create(tenant=payer, payer=own, remote_id="pm_1", kind="card")
    own.save()
    own.planned_charges.create(tenant=payer, invoice=invoice, amount=100, charge_on=date(2026, 4, 18))
    assert (list(collectable(account)), chase("04-17")) == ([invoice], [])
    place_hold("dispute", invoice=invoice)
    assert not collectable(account)


@pytest.mark.parametrize("failure", [MailRefused, MailDeferred, MailServerDown])
def test_a_notice_that_was_not_sent_warns_nobody(ladder, payer, chase, monkeypatch, failure):
    def refuse(message):
        raise failure("Not now.")

    with monkeypatch.context() as broken:
        broken.setattr(chasing, "deliver", refuse)
        taken = chase("05-01", "05-02") + chase("05-08")
    assert taken == (["05-01 final_notice", "05-08 final_notice"] if failure is MailRefused else [])
    assert DunningPolicy.load().problem == ("Not now." if failure is MailServerDown else "")
    assert (reasons(payer), balance(payer), chase("05-15")) == ([], -100, ["05-15 final_notice"])


def test_nothing_happens_without_an_address_or_after_a_restore(ladder, payer, chase, api):
    Numbering.objects.update(is_paused=True)
    assert chase("05-01") == []
    Numbering.objects.update(is_paused=False)
    payer.email = ""
    payer.save()
    assert (chase("05-01"), [move.obstacle for move in forecast(1)]) == ([], ["It has no email address"])
    api.force_login(api.user)
    assert "1 debtor has no email address" in api.get("/").text


def test_the_overview_goes_by_a_debtors_billing_recipients(ladder, payer, chase, api, monkeypatch):
    def refuse(message):
        raise MailRefused("No such user.")

    payer.email = ""
    payer.save()
    BillingProfile.objects.update_or_create({"recipients": ["gone@example.com"]}, tenant=payer)
    monkeypatch.setattr(chasing, "deliver", refuse)
    chase("05-01")
    api.force_login(api.user)
    page = api.get("/").text
    assert "1 debtor has an email that was not sent" in page and "no email address" not in page


def test_a_closed_tenant_is_only_written_to(ladder, payer, chase, mailoutbox):
    close_tenant(payer, date(2026, 3, 31))
    assert chase("05-01") + chase("05-04") + chase("05-08") == ["05-01 final_notice"]
    assert "suspen" not in mailoutbox[0].body


def test_only_what_was_warned_of_counts_towards_a_suspension(ladder, invoice, payer, chase, set_clock):
    call(payer, 1000, at="2026-04-01T09:00")
    set_clock("2026-04-22T12:00")
    assert bill(payer, APRIL).due_on == date(2026, 5, 6)
    chase("05-01"), chase("05-04")
    pay(payer, "99", invoice)
    chase("05-07", "05-08")
    assert reasons(payer) == []


def test_the_named_day_must_have_begun_for_the_customer(ladder, payer, chase, set_clock):
    payer.timezone = "America/Los_Angeles"
    payer.save()
    chase("05-01"), chase("05-04")
    set_clock("2026-05-08T06:40")
    chasing.chase_debtors()
    assert (reasons(payer), chase("05-08")) == ([], ["05-08 suspend"])
