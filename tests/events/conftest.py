import json
import ssl
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from events.endpoints import new_endpoint, save_endpoint
from tenants.viewer import Viewer
from tests.events.listening import Listener


@pytest.fixture
def heard(db):
    return Listener()


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.posts.append({"path": self.path, "headers": dict(self.headers), "body": body, **json.loads(body)})
        self.server.before_answering()
        self.send_response(self.server.statuses.pop(0) if self.server.statuses else 204)
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    def log_message(self, *args):
        pass


@pytest.fixture
def make_receiver():
    """On loopback. It answers with each of its `statuses` in turn, and then with 204."""
    with ExitStack() as running:

        def make(certificate=None):
            server = running.enter_context(ThreadingHTTPServer(("127.0.0.1", 0), Receiver))
            if certificate:
                context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
                context.load_cert_chain(*certificate)
                server.socket = context.wrap_socket(server.socket, server_side=True)
            server.posts, server.statuses, server.before_answering = [], [], lambda: None
            server.url = f"http{'s' if certificate else ''}://127.0.0.1:{server.server_port}/in?t=1"
            Thread(target=server.serve_forever, args=[0.005], daemon=True).start()
            running.callback(server.shutdown)
            return server

        yield make


@pytest.fixture
def receiver(make_receiver):
    return make_receiver()


@pytest.fixture
def add_endpoint(make_user):
    """An operator admin's, unless `by` names another user."""
    admin = make_user()

    def add(url, by=admin, tenant=None, **values):
        viewer = Viewer.for_user(by)
        return save_endpoint(viewer, new_endpoint(viewer, tenant), {"url": url, **values})

    return add
