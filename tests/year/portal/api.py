"""A client of the API, which takes the model's fractions and dates."""

import json
from decimal import Decimal
from fractions import Fraction

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client


def written(value):
    if isinstance(value, Fraction | int):
        return f"{Decimal(value.numerator) / value.denominator:f}"
    return value.isoformat()


class Api:
    def __init__(self, **headers):
        self.client = Client(headers=headers)

    def get(self, path, **query):
        return self._data(self.client.get(f"/api/{path}", query))

    def post(self, path, **body):
        return self._send("POST", path, body)

    def patch(self, path, **body):
        return self._send("PATCH", path, body)

    def put(self, path, **body):
        return self._send("PUT", path, body)

    def upload(self, path, text, **fields):
        return self._data(
            self.client.post(f"/api/{path}", {"file": SimpleUploadedFile("a.csv", text.encode()), **fields})
        )

    def _send(self, method, path, body):
        text = json.dumps({key: value for key, value in body.items() if value is not None}, default=written)
        return self._data(self.client.generic(method, f"/api/{path}", text, "application/json"))

    def _data(self, response):
        content = response.getvalue()
        assert response.status_code < 300, f"{response.request['PATH_INFO']}: {content.decode()}"
        return json.loads(content)["data"]
