import json
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread
from uuid import uuid4

import pytest
from django.utils import timezone

from alerts.models import AlertRecipient
from cdrs.intake.bulk import store_calls
from cdrs.record import CallRecord
from tests.reports.conftest import carrier, place_call, sell  # noqa: F401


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


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.posts.append({"path": self.path, "headers": self.headers, "body": body, **json.loads(body)})
        self.send_response(self.server.statuses.pop(0) if self.server.statuses else 204)
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    def log_message(self, *args):
        pass


@pytest.fixture
def receiver(db):
    """A webhook on loopback. It answers with each of `statuses` in turn, and then with 204."""
    with HTTPServer(("127.0.0.1", 0), Receiver) as server:
        server.posts, server.statuses = [], []
        host = f"127.0.0.1:{server.server_port}"
        server.recipient = AlertRecipient.objects.create(channel="webhook", name=host, address=f"http://{host}/in?t=1")
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()
