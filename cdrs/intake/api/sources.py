"""`/api/sources`."""

from typing import Any

from django.db import transaction
from drf_spectacular.utils import extend_schema, extend_schema_field, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates, reply
from billing_portal.api.fields import WITH_LIST_COLUMNS, MomentField
from cdrs.fetching.api import Fetches, FetchStatusSerializer, secret_field
from cdrs.fetching.configuring import save_source
from cdrs.fetching.running import sample_of
from cdrs.fetching.schedule import fetch_soon
from cdrs.fetching.status import fetch_status
from cdrs.intake.sources.changing import delete_source, replace_rules
from cdrs.models import Clue, Source
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class RuleSerializer(serializers.Serializer[Any]):
    clue = serializers.ChoiceField(Clue.choices)
    value = serializers.CharField(max_length=255)
    tenant_id = TenantIdField()

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        # A PATCH makes nested fields optional too.
        if len(values) < len(self.fields):
            raise serializers.ValidationError("Each rule needs its clue, value and tenant_id.")
        return values


class SourceSerializer(serializers.ModelSerializer[Source]):
    serializer_field_mapping = WITH_LIST_COLUMNS
    tenant_id = TenantIdField(required=False, allow_null=True)
    rules = RuleSerializer(  # type: ignore[call-arg]
        many=True, max_length=20_000, required=False, help_text="If given, these replace all its rules."
    )
    fetch_password = secret_field("Or put it in fetch_url.")
    fetch_key = secret_field("A private key for SFTP, whose passphrase is fetch_password.")
    fetch_since = MomentField(required=False, allow_null=True)
    last_fetch = serializers.SerializerMethodField()
    last_heard_at = MomentField(read_only=True, allow_null=True)
    created_at = MomentField(read_only=True)

    class Meta:
        model = Source
        exclude = ["tenant", "password_hash", "fetch_is_trusted"]

    @extend_schema_field(FetchStatusSerializer(allow_null=True))
    def get_last_fetch(self, source: Source) -> Any:
        status = fetch_status(source)
        return FetchStatusSerializer(status).data if status else None

    def create(self, values: dict[str, Any]) -> Source:
        return self.update(Source(), values)

    def update(self, source: Source, values: dict[str, Any]) -> Source:
        for name, value in values.items():
            setattr(source, name, value)
        return save_source(source, by_operator_admin=viewer_of(self.context.get("request")).can_write)

    @transaction.atomic
    def save(self, **kwargs: Any) -> Source:
        rules = self.validated_data.pop("rules", None)
        source = super().save(**kwargs)
        if rules is not None:
            replace_rules(source, [(rule["clue"], rule["value"], rule["tenant"]) for rule in rules])
        return Source.objects.get(pk=source.pk)


class SourceViewSet(Lists, Loads, Creates, Updates, Deletes, Fetches):
    """Each switch's settings."""

    noun = "Source"
    reads = Can.READ_INTAKE
    writes = Can.MANAGE_INTAKE
    serializer_class = SourceSerializer
    search_fields = ["name"]
    sample_of = staticmethod(sample_of)
    fetch_soon = staticmethod(fetch_soon)

    def get_queryset(self) -> Any:
        sources = viewer_of(self.request).rows(Source).select_related("fetch_state")
        return sources.prefetch_related("rules") if self.action == "list" else sources

    def perform_destroy(self, instance: Source) -> None:
        delete_source(instance)

    @extend_schema(request=None, responses=inline_serializer("SourcePassword", {"password": serializers.CharField()}))
    @action(["post"], detail=True, refuses_keys=True)  # The password is a key by another name.
    def password(self, request: Request, pk: str) -> Response:
        """Makes a new password, which is shown only this once. The old one stops working."""
        return reply("Password renewed.", {"password": self.get_object().renew_password()})
