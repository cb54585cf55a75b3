"""Ending all that a tenant rents and has agreed, as when it leaves."""

from datetime import date, datetime
from typing import NamedTuple

from django.db.models import F, Q, QuerySet, Value
from django.db.models.functions import Greatest
from django.utils import timezone

from ledger.accounts import locked_account
from ledger.catalogue.discounts.agreements import cut_short
from ledger.catalogue.discounts.settling import settle_agreements, settling
from ledger.catalogue.plans import end_plan_and_bundles
from ledger.catalogue.recurring import charge_recurring_items, end_locked_item
from ledger.catalogue.rental_terms import DAY
from ledger.models import Discount, Entry, Kind, MinimumSpend, NumberAssignment, Subscription
from ledger.months import start_of_day
from ledger.posting.corrections import credit_charges
from ledger.posting.nets import nets_of
from ledger.wording import days_text
from tenants.models import Tenant


class Service(NamedTuple):
    kind: str
    name: str


def services_after(tenant: Tenant, last_day: date) -> list[Service]:
    """What `end_all_services` would end."""
    outlasts = Q(ends_on=None) | Q(ends_on__gt=last_day) & Q(ends_on__gte=F("starts_on"))
    plans = Subscription.objects.filter(tenant=tenant).lasting_to(last_day + DAY).select_related("plan")
    numbers = _outlasting(tenant.numbers.all(), start_of_day(last_day + DAY, tenant.zone))
    return [
        *dict.fromkeys(Service("plan", each.plan.name) for each in plans.order_by("pk")),
        *(Service("item", str(each)) for each in tenant.recurring_items.filter(outlasts).order_by("pk")),
        *(Service("number", str(each)) for each in numbers.order_by("number")),
        *(Service("discount", each.description) for each in tenant.discounts.filter(outlasts).order_by("pk")),
        *(Service("minimum spend", f"from {each.starts_on}") for each in tenant.minimum_spends.filter(outlasts)),
    ]


def end_all_services(tenant: Tenant, last_day: date, *, waives_leaving_charge: bool = False) -> None:
    """Its plan, bundles and numbers too. They go first, as discounts follow from what is left of the charges."""
    end_plan_and_bundles(tenant, last_day)
    _release_numbers(tenant, last_day)
    end_items_and_agreements(tenant, last_day, waives_leaving_charge=waives_leaving_charge)


def end_items_and_agreements(tenant: Tenant, last_day: date, *, waives_leaving_charge: bool = False) -> None:
    """Ends every recurring item, discount and minimum spend on that day, and cancels those that start later.

    Days that were charged beyond it are refunded, and leaving charges and discounts are booked. What only time can
    tell (days in arrears, a shortfall, late calls) is booked by the billing run for the last period. Repeating it
    changes nothing, and it may be run in a transaction that is rolled back, as a preview.
    """
    outlasts = Q(ends_on=None) | Q(ends_on__gt=last_day)
    settle_agreements([tenant.pk])  # so that few entries are left to sum under the lock
    with locked_account(tenant.pk) as account:
        for item in tenant.recurring_items.filter(outlasts).order_by("pk"):
            end_locked_item(account, item, last_day, waives_leaving_charge)
        charge_recurring_items(account)
        agreements: list[Discount | MinimumSpend] = [*tenant.discounts.all(), *tenant.minimum_spends.all()]
        if agreements:
            with settling([tenant], last_day):
                for each in agreements:
                    if each.last_day > last_day:
                        cut_short(each, last_day)


def _release_numbers(tenant: Tenant, last_day: date) -> None:
    """A number is rented by the whole month, so only months that begin after the last day are given back."""
    at, now = start_of_day(last_day + DAY, tenant.zone), timezone.now()
    with locked_account(tenant.pk) as account:
        numbers = _outlasting(tenant.numbers.all(), at)
        bought_for_it = NumberAssignment.objects.filter(is_for_one_customer=True, pk__in=numbers.values("wholesale"))
        # A reseller had the number until it gave it back. By backdating, it must not take rent back from its provider.
        for rows, ends_at in ((bought_for_it, max(at, now)), (numbers, at)):
            _outlasting(rows, ends_at).update(ends_at=Greatest("starts_at", Value(ends_at)))
        keyed = Entry.objects.filter(tenant=tenant, idempotency_key__startswith="number:")
        unused = keyed.filter(kind__in=[Kind.NUMBER, Kind.NUMBER_RENEWAL], started_at__gte=at)
        unused.awaiting_list_price().drop(now)
        names = dict(unused.values_list("pk", "description"))
        for net in nets_of(unused):
            if net.credit > 0:
                since = days_text(*[timezone.localdate(net.started_at, tenant.zone)] * 2)
                reason = f"{names[net.charge_id]} was released before its month from {since}"
                credit_charges(account, {net.charge_id: net.credit}, reason=reason, kind=Kind.REFUND)


def _outlasting(numbers: QuerySet[NumberAssignment], at: datetime) -> QuerySet[NumberAssignment]:
    return numbers.filter(Q(ends_at=None) | Q(ends_at__gt=at) & Q(ends_at__gt=F("starts_at")))
