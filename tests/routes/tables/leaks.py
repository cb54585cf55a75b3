from reports.models import Leak
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, Route, each


def populate(side):
    side.leak = Leak.objects.create(tenant=side.tenant, kind="long_call", call_count=1, note=side.mark)
    side.leak.calls.create(kind="long_call", call=side.call, charged=side.call.cost, true_seconds=1)


ROUTES = {
    **each("list api-list", Route(OPERATORS), "leaks:"),
    **each("leak api-detail", Route(OPERATORS, pk="leak.pk"), "leaks:"),
    **each("check api-check", Route(NOBODY), "leaks:"),
    **each("accept undo", Route(ADMIN, pk="leak.pk"), "leaks:"),
    **each("reopen api-repair api-undo api-accept api-reopen", Route(NOBODY, pk="leak.pk"), "leaks:"),
}
