"""At the office's rates a second costs 0.01, after a fee of 0.50."""

from decimal import Decimal

from django.utils import timezone

from cdrs.repairs.undoing import undo_import
from ledger.accounts import account_of
from ledger.catalogue.plans import save_plan, subscribe
from ledger.models import Entry, Plan
from ledger.posting.corrections import refund
from tests.cdrs.legs.pbx import Pbx, played
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_imports import load, owed


def give_back(amount):
    refund(Entry.objects.call_charges().latest("pk"), idempotency_key="goodwill", amount=Decimal(amount))


def test_a_refund_stays_with_a_call_that_grows_and_shrinks(office):
    first, second = played("transferred").rows
    load(master_csv(first), tenant=office)
    give_back("0.25")
    run = load(master_csv(second), tenant=office)
    assert owed(office) == Decimal("0.95")  # 0.50 and 70 s, less 0.25
    undo_import(run)
    assert owed(office) == Decimal("0.65")


def test_a_refund_follows_a_call_to_the_row_that_now_stands_for_it(office):
    inner, outer = played("local").rows
    load(master_csv(outer), tenant=office)
    give_back("0.90")
    load(master_csv(inner), tenant=office)
    assert owed(office) == 0


def test_refunded_tokens_stay_refunded(office):
    plan = Plan(name="Minutes", monthly_tokens=100)
    save_plan(plan, [{"cost_type": "call_pstn_outgoing"}])
    subscribe(office, Plan.objects.get(pk=plan.pk))
    pbx = Pbx(now=int(timezone.now().timestamp()))
    pbx.transferred(3, 100, 100)
    load(master_csv(pbx.rows[0]), tenant=office)
    assert account_of(office.pk).token_balance == 98
    refund(Entry.objects.call_charges().get(), idempotency_key="goodwill")
    load(master_csv(pbx.rows[1]), tenant=office)
    assert (owed(office), account_of(office.pk).token_balance) == (0, 98)  # four minutes, two of them refunded
