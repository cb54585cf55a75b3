from django.utils import timezone

from payments.collecting.links import pay_path
from payments.models import Attempt, GatewayAccount, Movement, Payer, SavedMethod
from tests.routes.rules import ADMIN, EVERYONE, NOBODY, OPERATORS, SIGNED_IN, Route, each

CUSTOMER = frozenset({"tenant"})
BUT_PARTNERS = SIGNED_IN - {"partner"}


def populate(side):
    """The account is at a stand-in that is not running, so no route makes a request."""
    now, tenant = timezone.now(), side.tenant
    side.gateway = account = GatewayAccount.objects.get_or_create(
        seller_id=tenant.seller_id, defaults={"secret_key": "sk_test_walk", "is_stand_in": True, "caught_up_at": now}
    )[0]
    payer = Payer.objects.create(tenant=tenant, account=account, remote_id="cus_walk")
    side.saved_method = payer.method = SavedMethod.objects.create(
        tenant=tenant, payer=payer, remote_id="pm_walk", kind="card", brand=side.mark, last_digits="4242"
    )
    payer.save()
    side.attempt = Attempt.objects.create(
        tenant=tenant,
        account=account,
        purpose="invoice",
        invoice=side.invoice,
        amount=1,
        currency=tenant.currency,
        method=side.saved_method,
        state="failed",
        created_at=now,
    )
    fee = {"key": side.mark, "kind": "fee", "amount": -1, "currency": "USD", "happened_at": now, "booked_at": now}
    Movement.objects.create(attempt=side.attempt, **fee)
    # Whoever has a link may open it, so every side tries the first side's. tests/payments tries one that is forged.
    side.pay_token = vars(side.world).setdefault("pay_token", pay_path(side.invoice).split("/")[2])


_PAGES = {
    "pay": Route(EVERYONE, EVERYONE, token="pay_token"),
    "webhook": Route(NOBODY, NOBODY, seller_id=lambda side: 1),
    "own": Route(CUSTOMER | {"viewing as tenant"}, NOBODY),
    **each("top-up automatic-top-up", Route(CUSTOMER, CUSTOMER)),
    **each("add-method automatic-payment", Route(NOBODY, CUSTOMER)),
    "use-method": Route(NOBODY, CUSTOMER, pk="saved_method.pk"),
    "remove-method": Route(CUSTOMER, CUSTOMER, pk="saved_method.pk"),
    **each("gateway attempts", Route(OPERATORS, NOBODY)),
    "edit-gateway": Route(ADMIN),
    "attempt": Route(OPERATORS, NOBODY, pk="attempt.pk"),
    "look-up": Route(NOBODY, pk="attempt.pk"),
    "give-up": Route(ADMIN, pk="attempt.pk"),
}
ROUTES = {
    **{f"payments:{name}": route for name, route in _PAGES.items()},
    "api-gateway-list": Route(OPERATORS),
    "api-gateway-detail": Route(OPERATORS, pk="gateway.pk"),
    **each("api-online-payment-list api-payment-method-list api-automatic-payment-list", Route(SIGNED_IN)),
    "api-online-payment-detail": Route(BUT_PARTNERS, pk="attempt.pk"),
    "api-online-payment-look-up": Route(NOBODY, pk="attempt.pk"),
    "api-payment-method-detail": Route(NOBODY, pk="saved_method.pk"),
}
