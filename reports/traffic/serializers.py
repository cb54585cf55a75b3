"""The reports as the API gives them. Their figures are the columns of their pages."""

from collections.abc import Mapping
from decimal import ROUND_HALF_UP
from typing import Any

from rest_framework import serializers

from billing_portal.api.fields import AmountField, MomentField
from reports.traffic.breakdowns import BREAKDOWNS, Breakdown, Line
from reports.traffic.tables import REPORTS

_COUNTS = ("calls", "answered", "unrated", "losses", "talk_seconds")
_RATIOS = ("minutes", "average_seconds", "answer_rate", "pdd", "mos", "margin_share")


def figure_fields(*names: str) -> dict[str, Any]:
    """For a row with `figures`. Money keeps every digit, a ratio gets two places, and what is not known is null."""

    def field(name: str) -> Any:
        source = f"figures.{name}"
        if name in _COUNTS:
            return serializers.IntegerField(source=source)
        if name in _RATIOS:
            return serializers.DecimalField(24, 2, rounding=ROUND_HALF_UP, source=source, allow_null=True)
        return AmountField(28, 8, source=source, allow_null=True)

    return {name: field(name) for name in names}


def row_of(row: Mapping[str, Any], line: Line, breakdown: Breakdown) -> dict[str, Any]:
    key = row[breakdown.columns[0]]
    ids = {name: row.get(name) or None for name in ("tenant_id", "supplier_id")}
    return {"key": "" if key is None else key, "name": line.name, "detail": line.detail, "figures": line.figures, **ids}


class PeriodReportSerializer(serializers.Serializer[Any]):
    first_day = serializers.DateField(source="period.first")
    last_day = serializers.DateField(source="period.last")
    timezone = serializers.CharField(help_text="Of its days and hours: the tenant's if there is one.")
    is_current = serializers.BooleanField(help_text="False while the latest calls are being added up. Ask again.")


class _Row(serializers.Serializer[Any]):
    key = serializers.CharField(allow_blank=True, help_text="What `by` names: an id, a day, an hour or a name.")
    name = serializers.CharField(allow_blank=True)
    detail = serializers.CharField(allow_blank=True, help_text="A route's supplier, or an extension's tenant.")
    tenant_id = serializers.IntegerField(allow_null=True)
    supplier_id = serializers.IntegerField(allow_null=True)


def _table_of(name: str) -> type[PeriodReportSerializer]:
    report = REPORTS[name]

    def figures() -> dict[str, Any]:
        currency = {"currency": serializers.CharField(source="figures.currency")} if report.has_money else {}
        return currency | figure_fields(*(column.figure for column in report.columns), "talk_seconds")

    fields = {
        "by": serializers.ChoiceField(list(BREAKDOWNS)),
        "rows": type(f"{report.title}Row", (_Row,), figures())(many=True),
        "has_more": serializers.BooleanField(help_text=f"Past `limit`. /api/lists/{name} has every row."),
        "totals": type(f"{report.title}Total", (serializers.Serializer,), figures())(many=True),
    }
    return type(f"{report.title}Report", (PeriodReportSerializer,), fields)


UsageReportSerializer, MarginReportSerializer = _table_of("usage"), _table_of("margin")


class FailoverSerializer(serializers.Serializer[Any]):
    supplier = serializers.CharField()
    failed = serializers.IntegerField(help_text="Attempts that it did not connect, for calls that went another way.")


class QualityReportSerializer(_table_of("quality")):  # type: ignore[misc]
    failovers = FailoverSerializer(many=True, help_text="Only by supplier or route.")


class DailyPeakSerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    calls = serializers.IntegerField()
    reached_at = MomentField(allow_null=True)


class CapacityReportSerializer(PeriodReportSerializer):
    peaks = DailyPeakSerializer(many=True)
    calls_by_weekday_and_hour = serializers.ListField(
        child=serializers.ListField(child=serializers.IntegerField()), help_text="Seven lists of 24, from Monday."
    )
