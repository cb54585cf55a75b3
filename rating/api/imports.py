"""Deck files: upload, answer, look at the preview, apply, roll back."""

from typing import Any

from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Deletes, Lists, Loads, reply
from billing_portal.api.fields import IdField, MomentField
from billing_portal.api.reading import read_body
from billing_portal.errors import Conflict
from rating.filters import TenantOrDeckFilters
from rating.imports.losses import without_costs
from rating.imports.notices import send_notices_again
from rating.imports.reading import OPTIONS
from rating.imports.running import LONGEST_ANSWER, roll_back
from rating.imports.uploads import apply_import, discard_import, revise_import, start_import
from rating.models import Deck, Owner, PriceNotice, RateImport, Supplier
from rating.models.imports import MAX_NOTICE_DAYS
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class OwnerSerializer(serializers.Serializer[Any]):
    """Exactly one of the three ids, which `validate` turns into `owner`."""

    tenant_id = TenantIdField(required=False)
    deck_id = IdField(source="deck", queryset=Deck.objects.all(), required=False)
    supplier_id = IdField(source="supplier", queryset=Supplier.objects.all(), required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        attrs = super().validate(attrs)
        named = [record for name in ("tenant", "deck", "supplier") if (record := attrs.pop(name, None))]
        if len(named) != 1:
            raise serializers.ValidationError("Give exactly one of tenant_id, deck_id and supplier_id.")
        owner: Owner = named[0].deck if isinstance(named[0], Supplier) else named[0]
        return attrs | {"owner": owner}


class TimingSerializer(serializers.Serializer[Any]):
    effective_from = MomentField(required=False, allow_null=True, help_text="For rows without a date of their own.")
    notice_days = serializers.IntegerField(required=False, min_value=0, max_value=MAX_NOTICE_DAYS)
    notify = serializers.BooleanField(required=False)
    notice_zone = serializers.CharField(
        required=False, allow_blank=True, max_length=64, help_text="Increases start at midnight in this time zone."
    )


class ImportChoicesSerializer(TimingSerializer):
    """Each answer is a field of its own, named by its question's key."""

    mode = serializers.ChoiceField(RateImport.Mode.values, required=False)
    remembers = serializers.BooleanField(required=False, allow_null=True, help_text="False: ask everything afresh.")

    def get_fields(self) -> dict[str, Any]:
        answer: dict[str, Any] = {"required": False, "allow_blank": True, "max_length": LONGEST_ANSWER}
        return super().get_fields() | {key: AnswerField(help_text=text, **answer) for key, text in OPTIONS.items()}

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        attrs = super().validate(attrs)
        if attrs.get("remembers") is None:
            attrs.pop("remembers", None)
        answers = {key: attrs.pop(key) for key in OPTIONS if key in attrs}
        return attrs | {"answers": answers}


class AnswerField(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        return super().to_internal_value(("yes" if data else "no") if isinstance(data, bool) else data)


class RateUploadSerializer(OwnerSerializer, ImportChoicesSerializer):
    file = serializers.FileField()


class RateImportSerializer(serializers.ModelSerializer[RateImport]):
    tenant_id = serializers.IntegerField(read_only=True, allow_null=True)
    deck_id = serializers.IntegerField(read_only=True, allow_null=True)
    effective_from = MomentField(read_only=True, allow_null=True)
    created_at = MomentField(read_only=True)
    applied_at = MomentField(read_only=True, allow_null=True)
    rolled_back_at = MomentField(read_only=True, allow_null=True)

    class Meta:
        model = RateImport
        fields = read_only_fields = [
            *("id", "tenant_id", "deck_id", "file_name", "mode", "effective_from", "notice_days", "notify", "answers"),
            *("state", "percent_read", "error", "questions", "sample", "report"),
            *("actor", "created_at", "applied_at", "rolled_back_at"),
            *("notice_zone", "recipe", "is_automatic"),
        ]

    def to_representation(self, run: RateImport) -> dict[str, Any]:
        shown, viewer = super().to_representation(run), viewer_of(self.context.get("request"))
        if viewer.key and not viewer.can(Can.READ_MARGIN) and (run.report or {}).get("warnings"):
            shown["report"] = shown["report"] | {"warnings": without_costs(shown["report"]["warnings"])}
        return shown


class PriceNoticeSerializer(serializers.Serializer[Any]):
    tenant_id = serializers.IntegerField()
    is_withdrawal = serializers.BooleanField()
    recall = serializers.IntegerField(help_text="From 1: it says that some of the changes were cancelled by hand.")
    state = serializers.CharField(help_text=", ".join(PriceNotice.State.values))
    sent_at = MomentField(allow_null=True)
    problem = serializers.CharField()


class RateImportViewSet(Lists, Loads, Deletes):
    noun = "Rate import"
    reads = Can.READ_RATE_IMPORTS
    writes = Can.MANAGE_RATES
    serializer_class = RateImportSerializer
    queryset = RateImport.objects.all()
    filter_backends = [DjangoFilterBackend]
    filterset_class = filters = TenantOrDeckFilters

    @extend_schema(request={"multipart/form-data": RateUploadSerializer}, responses={201: RateImportSerializer})
    def create(self, request: Request) -> Response:
        """Upload a file. Nothing changes until it is applied."""
        return self._reply("created", start_import(**read_body(RateUploadSerializer, request)), 201)

    @extend_schema(request=ImportChoicesSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Answer questions or change choices. The file is read again."""
        run = self.get_object()
        return self._reply("updated", revise_import(run, **read_body(ImportChoicesSerializer, request, partial=True)))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def apply(self, request: Request, pk: str) -> Response:
        run = apply_import(self.get_object())
        if run.error:
            raise Conflict(run.error)
        return self._reply("queued", run, 202) if run.is_running else self._reply("applied", run)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="roll-back")
    def roll_back(self, request: Request, pk: str) -> Response:
        return self._reply("rolled back", roll_back(self.get_object()))

    @extend_schema(responses=PriceNoticeSerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def notices(self, request: Request, pk: str) -> Response:
        """What became of each tenant's rate notice."""
        notices = self.get_object().notices.order_by("pk")
        return reply("Price notices fetched successfully.", PriceNoticeSerializer(notices, many=True).data)

    @extend_schema(request=None, responses=PriceNoticeSerializer(many=True))
    @notices.mapping.post
    def send_notices(self, request: Request, pk: str) -> Response:
        """Queue again the notices that were refused or had no address."""
        send_notices_again(self.get_object())
        return self.notices(request, pk)

    def perform_destroy(self, instance: RateImport) -> None:
        discard_import(instance)

    def _reply(self, verb: str, run: RateImport, status: int = 200) -> Response:
        return reply(f"Rate import {verb} successfully.", self.get_serializer(run).data, status)
