"""A small HTTP client for a server that we started. It follows no redirect and uses no proxy, so it stays there."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPMessage
from http.cookies import SimpleCookie
from typing import Any
from urllib.parse import urlsplit

from testbed.processes import ADMIN_EMAIL, ADMIN_PASSWORD


@dataclass(frozen=True)
class Answer:
    status: int
    headers: HTTPMessage
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode()

    @property
    def json(self) -> Any:
        return json.loads(self.body)


class WebClient:
    def __init__(self, url: str, cookies: dict[str, str] | None = None, timeout: float = 60) -> None:
        self.timeout = timeout
        self.address = urlsplit(url).netloc
        self.cookies = {} if cookies is None else cookies

    def sign_in(self, email: str = ADMIN_EMAIL, password: str = ADMIN_PASSWORD) -> Answer:
        return self.send("POST", "/api/admin/login", {"email": email, "password": password})

    def get(self, path: str, headers: dict[str, str] | None = None) -> Answer:
        return self.send("GET", path, headers=headers)

    def send(self, method: str, path: str, data: Any = None, headers: dict[str, str] | None = None) -> Answer:
        """Bytes go as they are, an iterator of them in chunks, and other `data` as JSON."""
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        headers = {"Cookie": cookies, "Content-Type": "application/json", **(headers or {})}
        body = data if data is None or isinstance(data, bytes | Iterator) else json.dumps(data)
        connection = HTTPConnection(self.address, timeout=self.timeout)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            answer = Answer(response.status, response.headers, response.read())
        finally:
            connection.close()
        for line in answer.headers.get_all("Set-Cookie", []):
            self.cookies.update({name: cookie.value for name, cookie in SimpleCookie(line).items()})
        return answer
