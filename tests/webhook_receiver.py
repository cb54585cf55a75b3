"""What a webhook is posted to."""

import json
import ssl
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.posts.append({"path": self.path, "headers": self.headers, "body": body, **json.loads(body)})
        self.server.before_answering()
        self.send_response(self.server.statuses.pop(0) if self.server.statuses else 204)
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    def log_message(self, *args):
        pass


@contextmanager
def running_receiver(certificate=None):
    """On loopback. It answers with each of its `statuses` in turn, and then with 204."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Receiver) as server:
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(*certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        server.posts, server.statuses, server.before_answering = [], [], lambda: None
        server.url = f"http{'s' if certificate else ''}://127.0.0.1:{server.server_port}/in?t=1"
        Thread(target=server.serve_forever, args=[0.005], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
