"""`/api/numbering`."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Loads, Updates, reply
from billing_portal.api.reading import read_body
from invoices.documents.numbering import confirm_last_number, number_for, set_numbering
from invoices.documents.periods import today
from invoices.models import Numbering
from tenants.capabilities import Can
from tenants.models import Seller


class NumberingSerializer(serializers.ModelSerializer[Numbering]):
    next_number = serializers.SerializerMethodField()

    class Meta:
        model = Numbering
        fields = ["pattern", "digits", "first_serial", "next_number", "is_paused"]

    def get_next_number(self, numbering: Numbering) -> str:
        return number_for(numbering, numbering.next_serial, today())

    def update(self, numbering: Numbering, values: dict[str, Any]) -> Numbering:
        kept = {name: getattr(numbering, name) for name in ("pattern", "digits", "first_serial")}
        return set_numbering(**kept | values, seller_id=numbering.seller_id)


class LastNumberSerializer(serializers.Serializer[Any]):
    number = serializers.CharField(max_length=80, help_text="The last that was sent, as printed, or 0 if none was.")


class NumberingViewSet(Loads, Updates):
    """A seller's one series of document numbers. The id is the seller's."""

    noun = "Numbering"
    reads, writes = Can.READ_RECEIVABLES, Can.MANAGE_SETTINGS
    queryset = Seller.objects.all()
    serializer_class = NumberingSerializer
    filter_backends = []

    def get_object(self) -> Numbering:
        return Numbering.load(super().get_object().pk)

    @extend_schema(request=LastNumberSerializer)
    @action(detail=True, methods=["post"])
    def confirm(self, request: Request, pk: str) -> Response:
        """After a restore, issuing is paused until this says which number was the last to go out."""
        seller_id, number = self.get_object().seller_id, read_body(LastNumberSerializer, request)["number"]
        numbering = confirm_last_number(number, seller_id)
        return reply("Issuing goes on after that number.", self.get_serializer(numbering).data)
