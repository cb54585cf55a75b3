"""`/api/inbox`."""

from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ViewSet

from billing_portal.api.envelope import reply
from billing_portal.api.fields import MAX_ID, ListField, MomentField
from billing_portal.api.reading import read_body
from billing_portal.api.unknown_fields import NoticesUnknownFields
from cdrs.intake.api.filters import InboxGroupFilters, InboxRowFilters
from cdrs.intake.api.group_key import OPTIONAL, GroupKeySerializer
from cdrs.intake.inbox.buy_costs import BEING_FILLED_IN, request_buy_costs
from cdrs.intake.inbox.dismissals import bring_back, dismiss
from cdrs.intake.inbox.retrying import retry_or_queue
from cdrs.intake.inbox.rule_previews import add_rule, preview_rule
from cdrs.intake.inbox.selection import Selection
from cdrs.models import Clue, Source, WaitingCause, WaitingRow
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can

MOST_CHOSEN_ROWS = 1000


class SelectionSerializer(GroupKeySerializer):
    row_ids = ListField(
        child=serializers.IntegerField(min_value=1, max_value=MAX_ID),
        min_length=1,
        max_length=MOST_CHOSEN_ROWS,
        help_text="Only these rows, of those that /api/inbox/rows lists.",
        **OPTIONAL,
    )


class InboxRowSerializer(serializers.ModelSerializer[WaitingRow]):
    tenant_id = serializers.IntegerField(allow_null=True)
    source_id = serializers.IntegerField(allow_null=True)
    import_id = serializers.IntegerField(source="call_import_id", allow_null=True)
    cause = serializers.CharField()
    started_at = MomentField(allow_null=True)
    dismissed_at = MomentField(allow_null=True)

    class Meta:
        model = WaitingRow
        fields = [
            *("id", "cause", "tenant_id", "source_id", "import_id", "line", "reason", "raw"),
            *("started_at", "talk_seconds", "dismissed_at"),
        ]


class InboxRuleSerializer(serializers.Serializer[Any]):
    source_id = serializers.PrimaryKeyRelatedField(
        source="source", queryset=Source.objects.all(), pk_field=serializers.IntegerField(min_value=1, max_value=MAX_ID)
    )
    clue = serializers.ChoiceField(Clue.choices)
    clue_value = serializers.CharField(source="value", max_length=255)
    tenant_id = TenantIdField()
    dry_run = serializers.BooleanField(default=False, help_text="Only show what it would catch.")


class InboxRuleResultSerializer(serializers.Serializer[Any]):
    waiting_calls = serializers.IntegerField(help_text="That it bills.")
    callers = serializers.ListField(child=serializers.DictField(), help_text="Of those calls.")
    other_tenants = serializers.ListField(
        child=serializers.DictField(), help_text="Whose recent calls it would have taken. Those stay as they are."
    )
    is_complete = serializers.BooleanField(help_text="False if only the latest 10,000 waiting calls were tried.")
    priced = serializers.IntegerField(allow_null=True, help_text="Null for a dry run, or if a job goes on.")


class InboxGroupSerializer(GroupKeySerializer):
    title = serializers.CharField()
    count = serializers.IntegerField()
    talk_seconds = serializers.IntegerField()


class InboxBringBackSerializer(SelectionSerializer):
    """A group can be posted as it was listed."""

    title = serializers.CharField(max_length=1000, required=False, help_text="Ignored.")
    count = serializers.IntegerField(required=False, help_text="Ignored.")
    talk_seconds = serializers.IntegerField(required=False, help_text="Ignored.")


class InboxFixSerializer(SelectionSerializer):
    area_code = serializers.RegexField(r"^[0-9]{1,8}$", max_length=8, default="", help_text="Put before local numbers.")
    give_to = TenantIdField(source="chosen", help_text="The tenant for calls that have none.", **OPTIONAL)
    bill_anyway = serializers.BooleanField(default=False, help_text="Even if in the future or over 24 hours long.")
    as_separate_calls = serializers.BooleanField(default=False, help_text="Even if a different call has the id.")


class InboxViewSet(NoticesUnknownFields, ViewSet):
    """What could not be billed. A group's own fields select it for `rows`, `price`, `dismiss` or `bring-back`."""

    reads = Can.READ_INTAKE
    writes = Can.MANAGE_INTAKE

    @extend_schema(parameters=InboxGroupFilters.parameters(), responses=InboxGroupSerializer(many=True))
    def list(self, request: Request) -> Response:
        """The 100 groups with the most talk time at stake."""
        data = [
            {"title": group.title, "count": group.count, "talk_seconds": group.talk_seconds}
            | {name: getattr(group.selection, name) for name in GroupKeySerializer().get_fields()}
            for group in InboxGroupFilters(request.query_params).groups()
        ]
        return reply("Inbox fetched successfully.", data)

    @extend_schema(parameters=InboxRowFilters.parameters(), responses=InboxRowSerializer(many=True))
    @action(["get"], detail=False)
    def rows(self, request: Request) -> Response:
        """Up to 1,000 rows that are not stored as calls, by id."""
        rows = InboxRowFilters(request.query_params).rows()[:MOST_CHOSEN_ROWS]
        return reply("Rows fetched successfully.", InboxRowSerializer(rows, many=True).data)

    @extend_schema(
        request=InboxFixSerializer,
        responses=dict.fromkeys(
            (200, 202), inline_serializer("InboxPriced", {"priced": serializers.IntegerField(allow_null=True)})
        ),
    )
    @action(["post"], detail=False)
    def price(self, request: Request) -> Response:
        """Bills what can now be billed. Past 10,000 calls it answers 202, and a job goes on."""
        given = read_body(InboxFixSerializer, request)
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
        selection = Selection(**read_body(SelectionSerializer, request))
        return reply("Dismissed.", {"dismissed": dismiss(selection)})

    @extend_schema(
        request=InboxBringBackSerializer,
        responses=inline_serializer("InboxBroughtBack", {"brought_back": serializers.IntegerField()}),
    )
    @action(["post"], detail=False, url_path="bring-back")
    def bring_back(self, request: Request) -> Response:
        """Returns one cause's dismissed rows or calls to the inbox."""
        given = read_body(SelectionSerializer, request)
        return reply("Brought back.", {"brought_back": bring_back(Selection(**given))})

    @extend_schema(request=InboxRuleSerializer, responses=dict.fromkeys((200, 201), InboxRuleResultSerializer))
    @action(["post"], detail=False)
    def rule(self, request: Request) -> Response:
        """Adds a rule to a source and bills the waiting calls that it catches, or only shows which those are."""
        rule = read_body(InboxRuleSerializer, request)
        dry_run = rule.pop("dry_run")
        caught = preview_rule(**rule)
        if dry_run:
            return reply("No rule was added.", caught | {"priced": None})
        return reply("Rule added.", caught | {"priced": add_rule(**rule)}, 201)

    @extend_schema(
        request=None, responses={202: inline_serializer("BuyCostsQueued", {"message": serializers.CharField()})}
    )
    @action(["post"], detail=False, url_path="buy-costs")
    def buy_costs(self, request: Request) -> Response:
        """A job fills in the missing buy costs and exchange rates of the last 90 days."""
        request_buy_costs()
        return Response({"message": BEING_FILLED_IN}, 202)
