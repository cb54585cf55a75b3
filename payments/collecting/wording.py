"""What a customer is told. The sentences are in templates, whole, so that they can be translated."""

from typing import Any

from django.template.loader import render_to_string

from billing_portal.errors import Refusal


def sentence(name: str, **facts: Any) -> str:
    return render_to_string("payments/sentences.txt", {"say": name, **facts}).strip()


class CannotPay(Refusal):
    def __init__(self, name: str, *, field: str | None = None, **facts: Any) -> None:
        super().__init__(sentence(name, **facts), field=field)
        self.name = name
