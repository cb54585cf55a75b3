"""The fields that name a group of the inbox: in its listing, in a query and in a request's body."""

from typing import Any

from rest_framework import serializers

from billing_portal.api.fields import MAX_ID
from cdrs.intake.inbox.groups import CAUSES
from cdrs.intake.inbox.selection import NO_ID
from cdrs.models.call_queries import DISMISSED

OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}


class GroupKeySerializer(serializers.Serializer[Any]):
    cause = serializers.ChoiceField([*CAUSES, DISMISSED], **OPTIONAL)
    tenant_id = serializers.IntegerField(min_value=NO_ID, max_value=MAX_ID, help_text="0 for none.", **OPTIONAL)
    source_id = serializers.IntegerField(min_value=NO_ID, max_value=MAX_ID, help_text="0 for none.", **OPTIONAL)
    prefix = serializers.CharField(max_length=60, **OPTIONAL)
    clue = serializers.CharField(max_length=20, allow_blank=True, **OPTIONAL)
    clue_value = serializers.CharField(max_length=255, allow_blank=True, **OPTIONAL)
