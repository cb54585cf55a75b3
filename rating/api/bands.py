"""What the resources of time bands and holidays do beyond storing records."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, reply
from billing_portal.api.fields import EARLIEST_YEAR, LATEST_YEAR
from billing_portal.api.reading import read_body
from billing_portal.validators import validate_country
from rating.models import TimeBand
from rating.public_holidays import add_holidays, holidays_of
from rating.weeks import mornings_left_out
from tenants.viewer import viewer_of


class WarnsOfMorningsLeftOut(Creates):
    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        response = super().create(request, *args, **kwargs)
        band = viewer_of(request).get_or_404(TimeBand, pk=response.data["data"]["id"])
        if "past_midnight" not in request.data and (days := mornings_left_out(band)):
            response.data["warnings"] = [
                f"This band leaves out {' and '.join(days)} before {band.ends:%H:%M}. Set past_midnight to next_day "
                "for each evening to run into the morning after it."
            ]
        return response


class CountryHolidaysSerializer(serializers.Serializer[Any]):
    country = serializers.CharField(max_length=2, validators=[validate_country])
    first_year = serializers.IntegerField(min_value=EARLIEST_YEAR, max_value=LATEST_YEAR)
    last_year = serializers.IntegerField(min_value=EARLIEST_YEAR, max_value=LATEST_YEAR, required=False)
    region = serializers.CharField(max_length=50, required=False, help_text="Such as ENG. Adds that region's own days.")


class AddedHolidaySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    date = serializers.DateField()
    name = serializers.CharField()
    country = serializers.CharField()


class AddsCountryHolidays(Creates):
    @extend_schema(request=CountryHolidaysSerializer, responses={201: AddedHolidaySerializer(many=True)})
    @action(detail=False, methods=["post"], pagination_class=None, filter_backends=[])
    def country(self, request: Request) -> Response:
        """Add a country's public holidays. `data` has those that were not stored yet."""
        asked = read_body(CountryHolidaysSerializer, request)
        added = add_holidays(holidays_of(**asked))
        return reply("Holidays created successfully.", AddedHolidaySerializer(added, many=True).data, status=201)
