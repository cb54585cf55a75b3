"""A switch's settings, and the rules by which its calls find their tenant."""

import hashlib
import secrets
from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.validators import ArrayMaxLengthValidator
from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.db.models.functions import Lower

from billing_portal.errors import Refusal
from billing_portal.validators import validate_country, validate_time_zone
from cdrs.models.fetch_settings import FetchSettings
from cdrs.readers import FORMAT_CHOICES
from cdrs.readers.directions import read_direction_option
from cdrs.readers.options import DATE_ORDERS, DECIMAL_MARKS
from cdrs.record import MAX_TEXT_LENGTH
from tenants.isolation.classes import Isolation
from tenants.models import Tenant
from tenants.models.audit import Audited, AuditedQuerySet

_DIGITS = RegexValidator(r"\A[0-9]+\Z", "Use digits only.")
validate_tech_prefix = RegexValidator(
    r"\A[0-9#*]{1,20}\Z", "A tech prefix is up to 20 digits, perhaps with # or *, such as 1010288 or 7701#."
)


def validate_direction(answer: str) -> None:
    try:
        read_direction_option(answer)
    except Refusal as refusal:
        raise ValidationError(refusal.message) from None


def _names(*validators: RegexValidator, **settings: Any) -> "ArrayField[list[str], list[str]]":
    name: models.CharField[str, str] = models.CharField(max_length=MAX_TEXT_LENGTH, validators=validators)
    return ArrayField(name, default=list, blank=True, validators=[ArrayMaxLengthValidator(1000)], **settings)


class Source(FetchSettings):
    isolation = Isolation.OPERATOR_ONLY
    unaudited_fields = frozenset({"created_at", "last_heard_at"})
    secret_fields = frozenset({"password_hash"})
    fetch_settings = (*FetchSettings.fetch_settings, "fetch_table")

    name = models.SlugField(max_length=100, unique=True, help_text="For import_cdrs --source, and its user name.")
    tenant = models.ForeignKey(
        Tenant,
        null=True,
        blank=True,
        on_delete=models.SET_NULL,
        related_name="sources",
        help_text="Gets every call that finds no other tenant. Without one, such calls wait in the inbox.",
    )
    account_code_is_tenant = models.BooleanField("an account code is a tenant's id or slug", default=False)
    finds_tenant_by_number = models.BooleanField("find tenants by their assigned numbers", default=True)

    format = models.CharField(max_length=50, blank=True, choices=FORMAT_CHOICES)
    timezone = models.CharField("time zone", max_length=100, blank=True, validators=[validate_time_zone])
    date_order = models.CharField(max_length=20, blank=True, choices=DATE_ORDERS)
    decimal_mark = models.CharField(max_length=1, blank=True, choices=DECIMAL_MARKS)
    duration_includes_ringing = models.CharField(max_length=3, blank=True, choices=[("yes", "Yes"), ("no", "No")])
    columns = models.CharField(max_length=2000, blank=True, help_text="Only for a table in no known format.")
    direction = models.CharField(
        max_length=2000,
        blank=True,
        db_default="",
        default="",
        validators=[validate_direction],
        help_text="If all its calls go one way: inbound or outbound. Or what a column means: T=inbound,X=outbound.",
    )

    country = models.CharField(
        max_length=2, blank=True, validators=[validate_country], help_text="Where it dials from, if not each tenant's."
    )
    outside_line_prefix = models.CharField(
        max_length=5, blank=True, validators=[_DIGITS], help_text="Dialled to get a line, such as 9."
    )
    area_code = models.CharField(
        "home area code", max_length=8, blank=True, validators=[_DIGITS], help_text="Put before local numbers."
    )
    tech_prefixes = _names(
        validate_tech_prefix, db_default=[], help_text="Dropped from the front of the number that was dialled."
    )
    trunks = _names(db_default=[], help_text="Its lines to carriers. If empty, they are worked out from each file.")
    inbound_contexts = _names()
    inbound_trunks = _names()
    outbound_contexts = _names()

    fetch_table = models.CharField(
        "table", max_length=130, blank=True, default="", db_default="", help_text="Such as cdr, acc or v_xml_cdr."
    )

    password_hash = models.CharField(max_length=64, blank=True, editable=False)
    silent_after_hours = models.PositiveSmallIntegerField(
        null=True, blank=True, help_text="An alert is raised when no call has come for this long."
    )
    last_heard_at = models.DateTimeField(null=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    @property
    def fetched_place(self) -> tuple[str, ...]:
        return self.fetch_url, self.fetch_table

    @property
    def read_options(self) -> dict[str, str]:
        names = ("format", "timezone", "date_order", "decimal_mark", "duration_includes_ringing", "columns")
        options = {name: getattr(self, name) for name in (*names, "direction")} | {"trunks": ",".join(self.trunks)}
        return {name: value for name, value in options.items() if value}

    def renew_password(self) -> str:
        """The password can never be read again."""
        password = secrets.token_hex(20)
        self.password_hash = _hash(password)
        self.save(update_fields=["password_hash"])
        return password

    def has_password(self, password: str) -> bool:
        return secrets.compare_digest(self.password_hash, _hash(password))


class Clue(models.TextChoices):
    """What a call may say about whose it is, in the order in which they are tried."""

    ACCOUNT_CODE = "account_code", "Account code"
    TECH_PREFIX = "tech_prefix", "Tech prefix"
    DOMAIN = "domain", "Domain"
    CONTEXT = "context", "Context"
    TRUNK = "trunk", "Trunk"
    ADDRESS = "address", "Address"


class SourceRule(Audited):
    isolation = Isolation.OPERATOR_ONLY

    source = models.ForeignKey(Source, on_delete=models.CASCADE, related_name="rules", db_index=False)
    clue = models.CharField(max_length=20, choices=Clue.choices)
    value = models.CharField(max_length=MAX_TEXT_LENGTH)
    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="source_rules")

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint("source", "clue", Lower("value"), name="clue_names_one_tenant")]

    def __str__(self) -> str:
        return f"{self.get_clue_display()} {self.value}"


def _hash(password: str) -> str:
    # The password is long and random, so a fast hash is enough.
    return hashlib.sha256(password.encode(errors="replace")).hexdigest()
