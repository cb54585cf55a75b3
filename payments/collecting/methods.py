"""A tenant's saved cards and mandates, and what it lets us take from them."""

from contextlib import suppress
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from payments.collecting.asking import TopUpPrices, minimum_of
from payments.collecting.turns import turn_of
from payments.collecting.wording import CannotPay
from payments.gateways.interface import GatewayError, RemoteMethod
from payments.models import Attempt, GatewayAccount, Payer, SavedMethod
from tenants.models import Tenant

MOST_METHODS = 10


def payer_at(account: GatewayAccount, tenant: Tenant) -> Payer:
    """Makes the tenant known to the gateway if it is not yet. Call it in the tenant's turn."""
    if payer := Payer.objects.filter(account=account, tenant=tenant).first():
        return payer
    remote_id = account.gateway.add_customer(tenant.name, tenant.email, {"tenant": tenant.auth_id})
    return Payer.objects.create(account=account, tenant=tenant, remote_id=remote_id)


def save_method(attempt: Attempt, remote: RemoteMethod) -> None:
    """The newest is the one to use: whoever adds a card mostly does so to replace one."""
    payer = Payer.objects.get(account=attempt.account_id, tenant_id=attempt.tenant_id)
    if remote.is_usable:
        details = {"tenant_id": payer.tenant_id, "mandate_id": remote.mandate_id, **_details(remote)}
        _use(payer, payer.methods.get_or_create(remote_id=remote.id, defaults=details)[0])


def use_method(method: SavedMethod) -> None:
    with turn_of(method.tenant_id), transaction.atomic():
        method.refresh_from_db()
        if not method.removed_at and method.payer.method_id != method.pk:
            _use(method.payer, method)


def remove_method(method: SavedMethod) -> None:
    """It is out of use at once. If the gateway cannot be told now, it is told later."""
    with turn_of(method.tenant_id):
        method.refresh_from_db()
        _retire(method)
        with suppress(GatewayError):
            remove_at_gateway(method)


def remove_at_gateway(method: SavedMethod) -> None:
    # Detaching a mandate could fail a debit that is still processing.
    if not method.attempts.unfinished().exists():
        method.payer.account.gateway.remove_method(method.remote_id)
        SavedMethod.objects.filter(pk=method.pk).update(is_at_gateway=False)


def look_up_method(method: SavedMethod) -> None:
    with turn_of(method.tenant_id):
        remote = method.payer.account.gateway.method(method.remote_id, method.mandate_id)
        SavedMethod.objects.filter(pk=method.pk).update(**_details(remote))
        if not remote.is_usable:
            method.refresh_from_db()
            _retire(method)


def pay_invoices_automatically(payer: Payer, is_on: bool) -> None:
    with turn_of(payer.tenant_id), transaction.atomic():
        payer.refresh_from_db()
        if is_on and not payer.method:
            raise CannotPay("no_method")
        if is_on != payer.pays_invoices:
            payer.planned_charges.all().delete()
            payer.pays_invoices = is_on
            payer.save()


def top_up_automatically(
    payer: Payer, *, top_up_below: Decimal, top_up_amount: Decimal, daily_cap: Decimal, monthly_cap: Decimal
) -> None:
    with turn_of(payer.tenant_id):
        payer.refresh_from_db()
        if not payer.method:
            raise CannotPay("no_method")
        currency = payer.tenant.currency
        total = TopUpPrices(payer.tenant).chargeable(top_up_amount, payer.account.gateway.smallest_step(currency)).total
        if total < (minimum := minimum_of(payer.account, currency)):
            raise CannotPay("top_up_too_small", field="top_up_amount", amount=minimum, currency=currency)
        if daily_cap < total:
            raise CannotPay("daily_cap_too_low", field="daily_cap", amount=total, currency=currency)
        if monthly_cap < daily_cap:
            raise CannotPay("monthly_cap_too_low", field="monthly_cap")
        payer.top_up_below, payer.top_up_amount = top_up_below, top_up_amount
        payer.daily_cap, payer.monthly_cap = daily_cap, monthly_cap
        payer.tops_up, payer.is_top_up_paused, payer.confirmed_at = True, False, timezone.now()
        payer.save()


def stop_topping_up(payer: Payer) -> None:
    with turn_of(payer.tenant_id):
        Payer.objects.filter(pk=payer.pk).update(tops_up=False, is_top_up_paused=False)


def _details(remote: RemoteMethod) -> dict[str, str]:
    return {"kind": remote.kind, "brand": remote.brand, "last_digits": remote.last_digits[-4:], "expiry": remote.expiry}


def _use(payer: Payer, method: SavedMethod) -> None:
    # A notice names the method, so each planned charge is announced afresh, and gets its retries again.
    payer.planned_charges.all().delete()
    payer.method, payer.is_top_up_paused, payer.confirmed_at = method, False, timezone.now()
    payer.save()


@transaction.atomic
def _retire(method: SavedMethod) -> None:
    """Automatic payment stops with its method. It never moves to another that the customer did not choose."""
    if not method.removed_at:
        method.removed_at = timezone.now()
        method.save()
    if Payer.objects.filter(method=method).update(method=None, pays_invoices=False, tops_up=False):
        method.payer.planned_charges.all().delete()
