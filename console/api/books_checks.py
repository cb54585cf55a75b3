"""`/api/books-checks`."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.fields import MomentField
from console.verify.models import BooksCheck
from console.verify.tasks import check_is_under_way, request_check
from tenants.capabilities import Can


class BooksCheckSerializer(serializers.ModelSerializer[BooksCheck]):
    started_at = MomentField()
    finished_at = MomentField()

    class Meta:
        model = BooksCheck
        fields = ["id", "started_at", "finished_at", "fault_count"]


class CheckedPartSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    faults = serializers.ListField(child=serializers.CharField())


class BooksCheckDetailSerializer(BooksCheckSerializer):
    parts = CheckedPartSerializer(many=True)

    class Meta(BooksCheckSerializer.Meta):
        fields = [*BooksCheckSerializer.Meta.fields, "parts"]


class BooksCheckStateSerializer(serializers.Serializer[Any]):
    is_running = serializers.BooleanField()


class BooksCheckViewSet(Lists, Loads):
    """The finished checks that the books agree with themselves, latest first."""

    noun = "Books check"
    reads, writes = Can.READ_SYSTEM, Can.MANAGE_SYSTEM
    queryset = BooksCheck.objects.all()

    def get_serializer_class(self) -> type[BooksCheckSerializer]:
        return BooksCheckSerializer if self.action == "list" else BooksCheckDetailSerializer

    @extend_schema(request=None, responses={202: BooksCheckStateSerializer})
    def create(self, request: Request) -> Response:
        """A job checks the books now, unless one is about to."""
        request_check()
        return reply("Check queued.", {"is_running": True}, 202)

    @extend_schema(responses=BooksCheckStateSerializer, filters=False)
    @action(detail=False, pagination_class=None)
    def state(self, request: Request) -> Response:
        """Whether a check that was asked for has yet to end."""
        return reply("State loaded successfully.", {"is_running": check_is_under_way()})
