"""The inbox's filters. A group's page has the same in its address."""

from django.db.models import QuerySet
from rest_framework import serializers

from billing_portal.api.field_filters import FieldFilter, FieldFilters
from billing_portal.api.fields import MAX_ID
from billing_portal.api.search import MAX_SEARCH_LENGTH
from cdrs.intake.api.group_key import OPTIONAL, GroupKeySerializer
from cdrs.intake.inbox.groups import Group, groups_in
from cdrs.intake.inbox.selection import Selection
from cdrs.models import WaitingRow


class InboxFilters(FieldFilters):
    dismissed = FieldFilter(serializers.BooleanField(help_text="List what was dismissed, not what waits.", **OPTIONAL))

    @classmethod
    def get_filters(cls) -> dict[str, FieldFilter]:
        of_a_group = {name: FieldFilter(field) for name, field in GroupKeySerializer().get_fields().items()}
        return {**of_a_group, **super().get_filters()}

    def selection(self) -> Selection:
        self.require_valid()
        return Selection(**{name: self.cleaned_data[name] for name in InboxFilters.base_filters})

    def groups(self) -> list[Group]:
        return groups_in(self.selection())


class InboxGroupFilters(InboxFilters):
    search = FieldFilter(
        serializers.CharField(
            max_length=MAX_SEARCH_LENGTH, default="", allow_blank=True, help_text="Part of a group's title."
        )
    )

    def groups(self) -> list[Group]:
        groups, text = super().groups(), self.value("search").casefold()
        return [group for group in groups if text in group.title.casefold()]


class InboxRowFilters(InboxFilters):
    after_id = FieldFilter(
        serializers.IntegerField(min_value=0, max_value=MAX_ID, default=0, help_text="For the next rows.")
    )

    def rows(self) -> QuerySet[WaitingRow]:
        return self.selection().rows().filter(pk__gt=self.value("after_id")).order_by("pk")
