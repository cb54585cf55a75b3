"""`/api/column-mappings`."""

from typing import Any

from rest_framework import serializers

from billing_portal.api.envelope import Deletes, Lists, Loads, Updates
from cdrs.intake.files.mappings import change_mapping
from cdrs.models import ColumnMapping
from tenants.capabilities import Can


class ColumnMappingSerializer(serializers.ModelSerializer[ColumnMapping]):
    name = serializers.CharField(read_only=True, help_text="Of the file that it was confirmed for.")
    headers = serializers.ListField(child=serializers.CharField(), read_only=True, allow_null=True)
    columns = serializers.CharField(max_length=2000, help_text="Like start=Date,destination=To,duration=Secs.")

    class Meta:
        model = ColumnMapping
        fields = ["id", "name", "headers", "columns", "is_in_doubt"]
        read_only_fields = ["is_in_doubt"]

    def update(self, instance: ColumnMapping, validated_data: dict[str, Any]) -> ColumnMapping:
        change_mapping(instance, validated_data.get("columns", instance.columns))
        return instance


class ColumnMappingViewSet(Lists, Loads, Updates, Deletes):
    """How tables in no known format are read. A file whose mapping is deleted asks again."""

    noun = "Column mapping"
    reads = Can.READ_INTAKE
    writes = Can.MANAGE_INTAKE
    serializer_class = ColumnMappingSerializer
    queryset = ColumnMapping.objects.all()
    search_fields = ["name", "columns"]
