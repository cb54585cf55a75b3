"""Secrets that we must present to others, such as a gateway's key: encrypted at rest, never shown and never logged.

They are sealed with a key derived from the installation's secret key, which a backup carries or the operator sets.
"""

import base64
import hmac
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django import forms
from django.conf import settings
from django.db import models
from django.db.models.query_utils import DeferredAttribute

from billing_portal.errors import Refusal

if TYPE_CHECKING:
    from cryptography.fernet import Fernet

LONGEST_SECRET = 16_000  # room for a private key


class UnreadableSecret(Refusal):
    """The installation's secret key is not the one that sealed it."""


@dataclass(frozen=True, repr=False)
class Secret:
    """Holds only the sealed text, so no page, log line or traceback can show more. False when nothing is stored."""

    sealed: str = ""

    @classmethod
    def of(cls, text: str) -> "Secret":
        return cls(_cipher().encrypt(text.encode()).decode() if text else "")

    def reveal(self) -> str:
        """Call it where the secret is presented, and keep the result nowhere."""
        from cryptography.fernet import InvalidToken

        try:
            return _cipher().decrypt(self.sealed).decode() if self.sealed else ""
        except InvalidToken:
            raise UnreadableSecret(
                "A stored key or password cannot be read, because BILLING_SECRET_KEY has changed since it was saved. "
                "Put the earlier secret key back, or enter the key or password again."
            ) from None

    @property
    def is_readable(self) -> bool:
        try:
            self.reveal()
        except UnreadableSecret:
            return False
        return True

    def __bool__(self) -> bool:
        return bool(self.sealed)

    def __repr__(self) -> str:
        return "[hidden]" if self else ""


def _cipher() -> "Fernet":
    from cryptography.fernet import Fernet

    key = hmac.digest(settings.SECRET_KEY.encode(), b"billing-portal stored secrets", "sha256")
    return Fernet(base64.urlsafe_b64encode(key))


def _as_secret(value: "Secret | str | None") -> Secret:
    return value if isinstance(value, Secret) else Secret.of(value or "")


class _SealsWhenSet(DeferredAttribute):
    def __set__(self, row: models.Model, value: Secret | str | None) -> None:
        row.__dict__[self.field.attname] = _as_secret(value)


class SecretInput(forms.CharField):
    """Always shown empty. Left empty, it keeps the secret that is stored."""

    def __init__(self, **options: Any) -> None:
        widget = forms.PasswordInput({"autocomplete": "new-password"})
        super().__init__(**{"max_length": LONGEST_SECRET, "widget": widget, **options})

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        if form.initial.get(field_name):
            self.required = False
            self.widget.attrs["placeholder"] = "Stored. Leave empty to keep it."
        return super().get_bound_field(form, field_name)

    def prepare_value(self, value: Any) -> str:
        return ""

    def has_changed(self, initial: Any, data: Any) -> bool:
        return bool(self.to_python(data))


if TYPE_CHECKING:
    _Field = models.Field[Secret | str, Secret]
else:
    _Field = models.Field


class SecretField(_Field):
    """Assign text and read a `Secret`. The audit log says only that it changed. Assign "" to remove it."""

    descriptor_class = _SealsWhenSet

    def contribute_to_class(self, cls: type[models.Model], name: str, private_only: bool = False) -> None:
        super().contribute_to_class(cls, name, private_only)
        cls.secret_fields = getattr(cls, "secret_fields", frozenset()) | {name}  # type: ignore[attr-defined]

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, sealed: str | None, *_: Any) -> Secret:
        return Secret(sealed or "")

    def get_prep_value(self, value: Secret | str | None) -> str:
        return _as_secret(value).sealed

    def formfield(self, **options: Any) -> Any:
        return super().formfield(**{"form_class": SecretInput, **options})

    def save_form_data(self, instance: models.Model, data: Any) -> None:
        if data:
            super().save_form_data(instance, data)
