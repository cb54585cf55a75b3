from datetime import timedelta
from uuid import uuid4

import pytest
from django.utils import timezone

from alerts.models import AlertRecipient
from cdrs.intake.bulk import store_calls
from cdrs.record import CallRecord
from tests.reports.conftest import carrier, place_call, sell  # noqa: F401
from tests.webhook_receiver import running_receiver


@pytest.fixture
def arrive():
    """Stores calls that started `ago`, and then one every `gap` seconds before that."""

    def arrive(tenant, count=1, to="+442079460000", seconds=60, ago=timedelta(minutes=5), gap=1, **fields):
        last = timezone.now().replace(microsecond=0) - ago
        disposition = "ANSWERED" if seconds else "NO_ANSWER"
        fields = {"direction": "outbound", **fields}
        records = [
            CallRecord(uuid4().hex, "201", to, last - timedelta(seconds=gap * n), seconds, disposition, **fields)
            for n in range(count)
        ]
        assert store_calls(tenant, records).stored == count

    return arrive


@pytest.fixture
def receiver(db):
    with running_receiver() as server:
        name = f"127.0.0.1:{server.server_port}"
        server.recipient = AlertRecipient.objects.create(channel="webhook", name=name, address=server.url)
        yield server
