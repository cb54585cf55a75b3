"""Ending all that a tenant rents and has agreed, as when it leaves."""

from collections.abc import Callable, Sequence
from datetime import date, datetime
from functools import partial
from typing import NamedTuple

from django.db.models import F, Q, QuerySet, Value
from django.db.models.functions import Greatest
from django.utils import timezone

from ledger.accounts import locked_account
from ledger.catalogue.ahead import is_billed_ahead
from ledger.catalogue.discounts.agreements import cut_short
from ledger.catalogue.discounts.settling import settle_agreements, settling
from ledger.catalogue.number_refunds import give_back_renewals_ahead, refund_rent, rent_of_numbers_after
from ledger.catalogue.plans import end_plan_and_bundles
from ledger.catalogue.recurring import end_locked_item
from ledger.catalogue.rental_booking import ItemBooks
from ledger.models import Discount, MinimumSpend, NumberAssignment, Subscription
from ledger.months import DAY, start_of_day
from ledger.posting import steps
from ledger.posting.nets import nets_of
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant
from tenants.wholesale import wholesale_tenant_of

SERVICES_IN_A_STEP = 10

Task = Callable[[], None]


class Service(NamedTuple):
    kind: str
    name: str


def services_after(tenant: Tenant, last_day: date) -> list[Service]:
    """What `end_all_services` would end."""
    outlasts = _outlasts(last_day)
    plans = Subscription.objects.filter(tenant=tenant).lasting_to(last_day + DAY).select_related("plan")
    numbers = _outlasting(tenant.numbers.all(), start_of_day(last_day + DAY, tenant.zone))
    return [
        *dict.fromkeys(Service("plan", each.plan.name) for each in plans.order_by("pk")),
        *(Service("item", str(each)) for each in tenant.recurring_items.filter(outlasts).order_by("pk")),
        *(Service("number", str(each)) for each in numbers.order_by("number")),
        *(Service("discount", each.description) for each in tenant.discounts.filter(outlasts).order_by("pk")),
        *(Service("minimum spend", f"from {each.starts_on}") for each in tenant.minimum_spends.filter(outlasts)),
    ]


def ending_steps(tenant: Tenant, last_day: date, waives_leaving_charge: bool) -> list[list[Task]]:
    """What ends all its services, in steps that are each short enough to hold the lock for. Most tenants need one.

    Each task may be repeated, or tried alone and rolled back. Discounts go last, as they follow from the charges.
    """
    items = list(tenant.recurring_items.filter(_outlasts(last_day)).order_by("pk").values_list("pk", flat=True))
    rents = [net.charge_id for net in nets_of(rent_of_numbers_after(tenant, last_day)) if net.credit > 0]
    tasks: list[Task] = [
        partial(end_plan_and_bundles, tenant, last_day),
        partial(_release_numbers, tenant, last_day),
        *(partial(_refund_numbers, tenant, ids) for ids in steps.batches(rents, SERVICES_IN_A_STEP)),
        *(
            partial(_end_items, tenant, ids, last_day, waives_leaving_charge)
            for ids in steps.batches(items, SERVICES_IN_A_STEP)
        ),
        partial(_end_agreements, tenant, last_day),
    ]
    return [tasks] if len(items) + len(rents) <= SERVICES_IN_A_STEP else [[task] for task in tasks]


def end_all_services(tenant: Tenant, last_day: date, *, waives_leaving_charge: bool = False) -> None:
    """Ends every plan, number, item, discount and minimum spend on that day, and cancels those that start later.

    Days that were charged beyond it are refunded, and leaving charges and discounts are booked. What only time can
    tell (days in arrears, a shortfall, late calls) is booked by the billing run for the last period.
    """
    settle_agreements([tenant.pk])  # so that few entries are left to sum under the lock
    for tasks in ending_steps(tenant, last_day, waives_leaving_charge):
        with steps.step():
            for task in tasks:
                task()
    give_back_wholesale_renewals(tenant)


def give_back_wholesale_renewals(tenant: Tenant) -> None:
    """What its reseller was billed ahead for numbers that left with it. Hold no lock: this takes another account's."""
    with acting_for(tenant.pk):
        if (wholesale := wholesale_tenant_of(tenant)) is None:
            return
    with acting_for(tenant.pk, wholesale.pk):
        bought = NumberAssignment.objects.filter(is_for_one_customer=True, resales__tenant=tenant)
        paid_beyond = bought.filter(renews_at__gt=Greatest("ends_at", Value(timezone.now()))).exclude(ends_at=None)
        ids = list(paid_beyond.order_by("pk").values_list("pk", flat=True))
    for batch in steps.batches(ids, SERVICES_IN_A_STEP):
        with steps.step(), locked_account(wholesale.pk) as account:
            for each in NumberAssignment.objects.filter(pk__in=batch).select_related("tenant").order_by("pk"):
                assert each.ends_at is not None
                give_back_renewals_ahead(account, each, max(each.ends_at, timezone.now()))


def _outlasts(last_day: date) -> Q:
    return Q(ends_on=None) | Q(ends_on__gt=last_day) & Q(ends_on__gte=F("starts_on"))


def _end_items(tenant: Tenant, ids: Sequence[int], last_day: date, waives_leaving_charge: bool) -> None:
    with locked_account(tenant.pk) as account:
        is_ahead = is_billed_ahead(account)
        for item in tenant.recurring_items.filter(_outlasts(last_day), pk__in=ids).order_by("pk"):
            end_locked_item(account, item, last_day, waives_leaving_charge)
            ItemBooks(account, item, is_ahead).catch_up()


def _end_agreements(tenant: Tenant, last_day: date) -> None:
    with locked_account(tenant.pk):
        agreements: list[Discount | MinimumSpend] = [*tenant.discounts.all(), *tenant.minimum_spends.all()]
        if agreements:
            with settling([tenant], last_day):
                for each in agreements:
                    if each.last_day > last_day:
                        cut_short(each, last_day)


def _release_numbers(tenant: Tenant, last_day: date) -> None:
    at, now = start_of_day(last_day + DAY, tenant.zone), timezone.now()
    with locked_account(tenant.pk):
        numbers = _outlasting(tenant.numbers.all(), at)
        bought_for_it = NumberAssignment.objects.filter(is_for_one_customer=True, pk__in=numbers.values("wholesale"))
        # A reseller had the number until it gave it back. By backdating, it must not take rent back from its provider.
        for rows, ends_at in ((bought_for_it, max(at, now)), (numbers, at)):
            _outlasting(rows, ends_at).update(ends_at=Greatest("starts_at", Value(ends_at)))
        rent_of_numbers_after(tenant, last_day).awaiting_list_price().drop(now)


def _refund_numbers(tenant: Tenant, charge_ids: Sequence[int]) -> None:
    with locked_account(tenant.pk) as account:
        refund_rent(account, tenant, charge_ids)


def _outlasting(numbers: QuerySet[NumberAssignment], at: datetime) -> QuerySet[NumberAssignment]:
    return numbers.filter(Q(ends_at=None) | Q(ends_at__gt=at) & Q(ends_at__gt=F("starts_at")))
