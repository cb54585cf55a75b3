"""Where something is fetched from, and how often."""

from typing import Any, ClassVar

from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models

from billing_portal.stored_secrets import SecretField
from cdrs.fetching.addresses import split_password
from tenants.models.audit import Audited

_FINGERPRINT = RegexValidator(
    r"\A([a-z0-9-]+ )?SHA256:[A-Za-z0-9+/]{43}\Z", "Give it as ssh-keygen -l prints it: SHA256: and 43 characters."
)


class FetchSettings(Audited):
    fetch_settings: ClassVar[tuple[str, ...]] = (
        *("fetch_url", "fetch_password", "fetch_key", "fetch_host_key", "fetch_since", "fetch_every_minutes"),
    )

    fetch_url = models.CharField(
        "address",
        max_length=2000,
        blank=True,
        default="",
        db_default="",
        help_text="Such as mysql://billing@pbx.example.com/asteriskcdrdb, sftp://billing@pbx.example.com/cdr/*.csv or "
        "file:///srv/cdr. A password in it is moved to its own field.",
    )
    fetch_password = SecretField(
        "password", blank=True, default="", help_text="Give it again when the user, the host or the port changes."
    )
    fetch_key = SecretField(
        "private key", blank=True, default="", help_text="For SFTP. If it has a passphrase, give that as the password."
    )
    fetch_host_key = models.CharField(
        "host key",
        max_length=100,
        blank=True,
        default="",
        db_default="",
        validators=[_FINGERPRINT],
        help_text="For SFTP: the server's fingerprint. Leave it empty, and a test of the connection shows it.",
    )
    fetch_since = models.DateTimeField(
        "calls since", null=True, blank=True, help_text="If empty, every call that is there is fetched and billed."
    )
    fetch_every_minutes = models.PositiveSmallIntegerField(
        "minutes between fetches",
        default=5,
        db_default=5,
        validators=[MaxValueValidator(1440)],
        help_text="With 0, it is fetched only by hand.",
    )
    # An operator admin chose the address and the table, so they may be in our own network.
    fetch_is_trusted = models.BooleanField(default=True, db_default=True, editable=False)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.fetch_url, password = split_password(self.fetch_url)
        if password:
            self.fetch_password = password
            if "fetch_url" in (kwargs.get("update_fields") or ()):
                kwargs["update_fields"] = {*kwargs["update_fields"], "fetch_password"}
        super().save(*args, **kwargs)

    @property
    def fetched_place(self) -> tuple[str, ...]:
        """What `fetch_is_trusted` vouches for."""
        return (self.fetch_url,)
