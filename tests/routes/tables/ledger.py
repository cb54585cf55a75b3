from decimal import Decimal

from django.utils import timezone

from compat.voipbin.wire import Ids
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.plans import save_plan, subscribe
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import Entry, PaddleEvent, Plan, Price
from tests.routes.rules import ADMIN, EVERYONE, KEYS, NOBODY, OPERATORS, SIGNED_IN, TENANT_KEY, Route, each


def populate(side):
    tenant = side.tenant
    side.entry = Entry.objects.get(call_id=side.call.pk)
    side.price = Price.objects.get_or_create(cost_type="sms", currency="USD", unit_price=Decimal("0.01"))[0]
    side.plan = save_plan(Plan(name=f"{side.mark} plan"))
    side.subscription = subscribe(tenant, side.plan)
    side.bundle = subscribe(tenant, save_plan(Plan(name=f"{side.mark} bundle", kind="bundle")))
    side.assignment = assign_number(tenant, f"+44{side.number[1:]}", monthly_price=Decimal(1))
    side.item = add_recurring_item(
        tenant, description=f"{side.mark} line", unit_price=Decimal(5), starts_on=timezone.localdate()
    )
    side.paddle_event = PaddleEvent.objects.create(event_id=side.mark, body="{}", outcome="ignored", tenant=tenant)


def _call_to_authorise(side):
    return {"tenant_id": side.tenant.pk, "uuid": "next", "destination_number": "14085550199"}


def _message_sent(side):
    return {"tenant_id": side.tenant.pk, "idempotency_key": "next", "cost_type": "sms", "quantity": 1}


_PAGES = {
    **each("accounts numbers", Route(SIGNED_IN)),
    **each("statement waiting terms", Route(SIGNED_IN, tenant_id="tenant.pk")),
    **each(
        "limits choose-plan add-bundle new-recurring-item top-up adjust charge", Route(ADMIN, tenant_id="tenant.pk")
    ),
    **each("plans prices paddle-events", Route(OPERATORS)),
    **each("new-plan assign-number", Route(ADMIN)),
    "edit-plan": Route(ADMIN, pk="plan.pk"),
    "end-bundle": Route(ADMIN, pk="bundle.pk"),
    "delete-plan": Route(ADMIN, pk="plan.pk"),
    **each("edit-number release-number", Route(ADMIN, pk="assignment.pk")),
    "end-recurring-item": Route(ADMIN, pk="item.pk"),
    "refund": Route(ADMIN, pk="entry.pk"),
    "edit-prices": Route(ADMIN, currency="tenant.currency"),
    "paddle-event": Route(OPERATORS, pk="paddle_event.pk"),
}
ROUTES = {
    **{f"ledger:{name}": route for name, route in _PAGES.items()},
    "api-authorize": Route(NOBODY, ADMIN | KEYS, body=_call_to_authorise),
    "api-usage": Route(NOBODY, ADMIN | KEYS, body=_message_sent),
    **each("api-top-ups api-adjustments api-refunds api-charges", Route(NOBODY)),
    **each("api-entries-list api-numbers-list api-recurring-items-list", Route(SIGNED_IN)),
    **each("api-plans-list api-subscriptions-list api-prices-list", Route(OPERATORS)),
    "api-entries-detail": Route(SIGNED_IN, pk="entry.pk"),
    "api-accounts-detail": Route(SIGNED_IN, pk="tenant.pk"),
    "api-numbers-detail": Route(SIGNED_IN, pk="assignment.pk"),
    "api-numbers-release": Route(NOBODY, pk="assignment.pk"),
    "api-recurring-items-detail": Route(SIGNED_IN, pk="item.pk"),
    "api-recurring-items-end": Route(NOBODY, pk="item.pk"),
    "api-plans-detail": Route(OPERATORS, pk="plan.pk"),
    "api-subscriptions-detail": Route(OPERATORS, pk="subscription.pk"),
    "api-subscriptions-preview": Route(NOBODY),
    "api-subscriptions-end": Route(NOBODY, pk="bundle.pk"),
    "api-accounts-allowances": Route(SIGNED_IN, pk="tenant.pk"),
    "api-prices-detail": Route(OPERATORS, pk="price.pk"),
    "paddle-webhook": Route(NOBODY, EVERYONE),  # its signature is the credential
    **each("billings customers accounts accounts-hyphen", Route(KEYS), "voipbin-"),
    **each("own-customer own-account", Route(TENANT_KEY), "voipbin-"),
    **each("account account-hyphen", Route(KEYS, id=lambda side: Ids.ACCOUNT.of(side.tenant.pk)), "voipbin-"),
    "voipbin-billing": Route(KEYS, id=lambda side: Ids.BILLING.of(side.entry.pk)),
    "voipbin-customer": Route(KEYS, id=lambda side: Ids.CUSTOMER.of(side.tenant.pk)),
    "voipbin-unknown": Route(NOBODY, NOBODY),
}
