from reports.models import Leak
from tests.cdrs.sample_calls import add_call
from tests.routes.example import Example


def _lost_hang_up(side):
    call = add_call(side.tenant, uuid="lost", destination_number=side.number, duration_seconds=33_300)
    leak = Leak.objects.create(tenant=side.tenant, kind="long_call", call_count=1)
    leak.calls.create(kind="long_call", call=call, charged=call.cost, true_seconds=60)
    return Example({"talk_seconds": 60}, parts={"pk": leak.pk})


EXAMPLES = {
    "POST leaks:api-repair": _lost_hang_up,
    "POST leaks:api-undo": Example(after="POST leaks:api-repair"),
    "POST leaks:api-reopen": Example(after="POST leaks:api-accept"),
}
