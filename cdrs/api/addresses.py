"""A posted number that comes as a SIP or tel address."""

from typing import Any

from rest_framework import serializers

from cdrs.record import MAX_NUMBER_LENGTH
from rating.dialling.addresses import user_of
from rating.jurisdictions.rules import lrn_in, routing_number

LONGEST_ADDRESS = 255


class NumberField(serializers.CharField):
    """An address that is too long to store keeps its number and its LRN, or a call that was authorised is lost."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(max_length=MAX_NUMBER_LENGTH, **kwargs)

    def to_internal_value(self, data: Any) -> str:
        text = super().to_internal_value(data)
        if not MAX_NUMBER_LENGTH < len(text) <= LONGEST_ADDRESS or "\0" in text:
            return text
        lrn = routing_number(lrn_in(text))
        return user_of(text) + (f";rn=+{lrn}" if lrn else "")
