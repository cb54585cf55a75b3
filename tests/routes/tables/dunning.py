from invoices.documents.periods import today
from payments.dunning.policy import start_ladder
from payments.models import DunningAction, DunningHold, DunningStep
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, Route, each


def populate(side):
    start_ladder(1)
    side.dunning_step = DunningStep.objects.filter(seller=1).first()
    side.dunning_hold = DunningHold.objects.create(tenant=side.tenant, kind="promise", until=today(), note=side.mark)
    side.dunning_action = DunningAction.objects.create(
        tenant=side.tenant, kind="remind", taken_on=today(), overdue=1, currency="USD", text=side.mark, delivery="sent"
    )


_PAGES = {
    **each("dunning ladder holds dunning-history", Route(OPERATORS, NOBODY)),
    "start-ladder": Route(NOBODY),
    **each("ladder-on ladder-off new-step exempt promise", Route(ADMIN)),
    **each("edit-step delete-step", Route(ADMIN, pk="dunning_step.pk")),
    "release-hold": Route(ADMIN, pk="dunning_hold.pk"),
    "dispute": Route(ADMIN, pk="invoice.pk"),
    "dunning-action": Route(OPERATORS, NOBODY, pk="dunning_action.pk"),
}
ROUTES = {
    **{f"payments:{name}": route for name, route in _PAGES.items()},
    **each("step-list hold-list action-list", Route(OPERATORS), "api-dunning-"),
    **each("detail forecast", Route(OPERATORS, pk=lambda side: getattr(side, "seller_id", 1)), "api-dunning-policy-"),
    "api-dunning-step-detail": Route(OPERATORS, pk="dunning_step.pk"),
    "api-dunning-hold-detail": Route(OPERATORS, pk="dunning_hold.pk"),
    "api-dunning-action-detail": Route(OPERATORS, pk="dunning_action.pk"),
}
