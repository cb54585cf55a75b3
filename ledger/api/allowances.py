from typing import Any

from rest_framework import serializers


class AllowanceSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(help_text="Of the plan or bundle.")
    unit = serializers.CharField(help_text="`minutes` or `tokens`.")
    is_unlimited = serializers.BooleanField(help_text="If so, `total` is the fair-use limit.")
    left = serializers.IntegerField()
    total = serializers.IntegerField()
    carried_over = serializers.IntegerField(help_text="The part of `total` that is from last month.")
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    text = serializers.CharField(help_text="Like `320 of 500 minutes left`.")


class AllowancesSerializer(serializers.Serializer[Any]):
    allowances = AllowanceSerializer(many=True)
