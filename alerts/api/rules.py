"""`/api/alert-rules`."""

from typing import Any

from django.forms import model_to_dict
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from alerts.filters import RuleApiFilters
from alerts.forms import MOST_PREFIXES, RuleForm
from alerts.kinds import AlertKind
from alerts.models import AlertRule
from alerts.rules import Rules, kinds_for
from billing_portal.api.envelope import Deletes, Lists, Loads, Updates, reply
from billing_portal.api.fields import ListField
from billing_portal.api.page_rules import checked_by
from billing_portal.api.reading import read_body
from billing_portal.errors import Refusal
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class PrefixesField(ListField):
    """A list, where the rule keeps one text."""

    child = serializers.CharField(max_length=16)

    def run_validation(self, *given: Any) -> Any:
        return " ".join(super().run_validation(*given))

    def to_representation(self, text: Any) -> list[str]:
        return str(text).split()


class AlertRuleSerializer(serializers.Serializer[AlertRule]):
    id = serializers.IntegerField(read_only=True, allow_null=True, help_text="Null for a default.")
    kind = serializers.ChoiceField(AlertKind.choices, read_only=True)
    tenant_id = serializers.IntegerField(read_only=True, allow_null=True, help_text="Null for all tenants.")
    sentence = serializers.CharField(read_only=True, help_text="When it is raised, which says what the figures mean.")
    is_enabled = serializers.BooleanField(required=False)
    threshold = serializers.DecimalField(12, 2, required=False, allow_null=True)
    minimum = serializers.DecimalField(12, 2, required=False, allow_null=True)
    prefixes = PrefixesField(required=False, max_length=MOST_PREFIXES, help_text="For high_risk.")
    suspends = serializers.BooleanField(required=False, help_text="For high_risk, spend_spike and daily_spend.")
    tells_tenant = serializers.BooleanField(required=False)

    def update(self, rule: AlertRule, values: dict[str, Any]) -> AlertRule:
        return _saved(rule, values, self.context["request"])


class NewAlertRuleSerializer(AlertRuleSerializer):
    kind = serializers.ChoiceField(AlertKind.choices)
    tenant_id = TenantIdField(required=False, allow_null=True, help_text="Leave out for all tenants.")  # type: ignore[assignment]


def _saved(rule: AlertRule, values: dict[str, Any], request: Request) -> AlertRule:
    form = RuleForm(model_to_dict(rule) | values, rule)
    for name in values.keys() - form.fields.keys():
        if values[name]:
            raise Refusal(f"A {rule.kind} rule has no {name}. Leave it out.", field=name)
    checked_by(form, request)
    saved: AlertRule = form.save()
    return saved


class RuleViewSet(Lists, Loads, Updates, Deletes):
    """The rules that you have set. Delete one, and the rule for all tenants or the default applies again."""

    noun = "Alert rule"
    reads, writes = Can.READ_ALERTS, Can.MANAGE_ALERTS
    queryset = AlertRule.objects.all()
    serializer_class = AlertRuleSerializer
    filterset_class = RuleApiFilters
    search_fields = ["kind", "tenant__name"]

    @extend_schema(request=NewAlertRuleSerializer, responses=dict.fromkeys((200, 201), AlertRuleSerializer))
    def create(self, request: Request) -> Response:
        """Sets the rule of a kind, for one tenant or all. What is left out is as in the rule that applies now."""
        given, seller_id = read_body(NewAlertRuleSerializer, request), viewer_of(request).seller_id
        if (kind := given.pop("kind")) not in kinds_for(seller_id):
            raise Refusal(f"Give one of these kinds: {', '.join(kinds_for(seller_id))}.", field="kind")
        rule = Rules(kind, seller_id).to_edit(given.pop("tenant", None))
        status = 200 if rule.pk else 201
        return reply("Alert rule saved successfully.", self.get_serializer(_saved(rule, given, request)).data, status)

    @extend_schema(responses=AlertRuleSerializer(many=True), filters=False)
    @action(detail=False, pagination_class=None)
    def general(self, request: Request) -> Response:
        """For each kind, the rule for tenants that have none of their own: yours, or else the default."""
        seller_id = viewer_of(request).seller_id
        rules = [Rules(kind, seller_id).general for kind in kinds_for(seller_id)]
        return reply("Alert rules fetched successfully.", self.get_serializer(rules, many=True).data)
