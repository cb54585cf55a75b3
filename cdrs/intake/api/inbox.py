"""`/api/inbox`."""

from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ViewSet

from billing_portal.api.envelope import reply
from billing_portal.api.fields import MAX_ID
from cdrs.intake.inbox import CAUSES, NO_ID, Selection, dismiss, groups_in, retry_or_queue
from cdrs.models import WaitingCause
from tenants.api.fields import TenantIdField
from tenants.api.permissions import OperatorOnly

_OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}


class SelectionSerializer(serializers.Serializer[Any]):
    cause = serializers.ChoiceField(CAUSES, **_OPTIONAL)
    tenant_id = serializers.IntegerField(min_value=NO_ID, max_value=MAX_ID, help_text="0 for none.", **_OPTIONAL)
    source_id = serializers.IntegerField(min_value=NO_ID, max_value=MAX_ID, help_text="0 for none.", **_OPTIONAL)
    prefix = serializers.CharField(max_length=60, **_OPTIONAL)
    clue = serializers.CharField(max_length=20, allow_blank=True, **_OPTIONAL)
    clue_value = serializers.CharField(max_length=255, allow_blank=True, **_OPTIONAL)


class InboxGroupSerializer(SelectionSerializer):
    title = serializers.CharField()
    count = serializers.IntegerField()
    talk_seconds = serializers.IntegerField()


class InboxFixSerializer(SelectionSerializer):
    area_code = serializers.RegexField(r"^[0-9]{1,8}$", default="", help_text="Put before local numbers.")
    give_to = TenantIdField(source="chosen", help_text="The tenant for calls that have none.", **_OPTIONAL)
    bill_anyway = serializers.BooleanField(default=False, help_text="Even if in the future or over 24 hours long.")
    as_separate_calls = serializers.BooleanField(default=False, help_text="Even if a different call has the id.")


class InboxViewSet(ViewSet):
    """What could not be billed. A group's own fields select it for `price` or `dismiss`."""

    permission_classes = [OperatorOnly]

    def _read(self, serializer: type[SelectionSerializer], data: Any) -> dict[str, Any]:
        given = serializer(data=data, context={"request": self.request})
        given.is_valid(raise_exception=True)
        return dict(given.validated_data)

    @extend_schema(parameters=[SelectionSerializer], responses=InboxGroupSerializer(many=True))
    def list(self, request: Request) -> Response:
        """The 100 groups with the most talk time at stake."""
        groups = groups_in(Selection(**self._read(SelectionSerializer, request.query_params.dict())))
        data = [
            {"title": group.title, "count": group.count, "talk_seconds": group.talk_seconds, **vars(group.selection)}
            for group in groups
        ]
        return reply("Inbox fetched successfully.", data)

    @extend_schema(
        request=InboxFixSerializer,
        responses=dict.fromkeys(
            (200, 202), inline_serializer("InboxPriced", {"priced": serializers.IntegerField(allow_null=True)})
        ),
    )
    @action(["post"], detail=False)
    def price(self, request: Request) -> Response:
        """Bills what can now be billed. Past 10,000 calls it answers 202, and a job goes on."""
        given = self._read(InboxFixSerializer, request.data)
        area_code, chosen = given.pop("area_code"), given.pop("chosen", None)
        allow = [WaitingCause.IN_THE_FUTURE, WaitingCause.TOO_LONG] if given.pop("bill_anyway") else []
        allow += [WaitingCause.CONFLICT] if given.pop("as_separate_calls") else []
        priced = retry_or_queue(Selection(**given), area_code=area_code, give_to=chosen and chosen.pk, allow=allow)
        data = {"priced": priced}
        return reply("Pricing queued.", data, 202) if priced is None else reply("Waiting calls priced.", data)

    @extend_schema(
        request=SelectionSerializer,
        responses=inline_serializer("InboxDismissed", {"dismissed": serializers.IntegerField()}),
    )
    @action(["post"], detail=False)
    def dismiss(self, request: Request) -> Response:
        """Takes one cause's rows or calls out of the inbox, unbilled."""
        return reply("Dismissed.", {"dismissed": dismiss(Selection(**self._read(SelectionSerializer, request.data)))})
