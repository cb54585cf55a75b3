from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import reply
from rating.api.operator import OperatorResource
from rating.filters import AreaCodeApiFilters
from rating.jurisdictions.amending import AreaCodeState
from rating.models import AreaCode
from tenants.capabilities import Can


class AreaCodeSerializer(serializers.ModelSerializer[AreaCode]):
    class Meta:
        model = AreaCode
        fields = ["id", "code", "state"]
        extra_kwargs = {"state": {"required": True}}


class AreaCodeStateSerializer(serializers.Serializer[AreaCodeState]):
    code = serializers.CharField()
    state = serializers.CharField(help_text="Empty: its numbers cannot be placed.")
    generated_state = serializers.CharField(help_text="Before any amendment.")
    amendment_id = serializers.IntegerField(allow_null=True)


class AreaCodeViewSet(OperatorResource):
    """Amendments to the table of US area codes' states."""

    noun = "Area code"
    area = "rates"
    reads = Can.READ_SYSTEM
    writes = Can.MANAGE_SYSTEM
    serializer_class = AreaCodeSerializer
    queryset = AreaCode.objects.all()
    search_fields = ["code", "state"]

    @extend_schema(parameters=[OpenApiParameter("search")], responses=AreaCodeStateSerializer(many=True))
    @action(detail=False, pagination_class=None, filter_backends=[])
    def table(self, request: Request) -> Response:
        """Every area code's state, as calls are priced by it."""
        table = [
            AreaCodeStateSerializer(each).data for each in AreaCodeApiFilters(request.query_params).area_code_states()
        ]
        return reply("Area codes fetched successfully.", table)
