"""`/api/cdrs?search=`."""

from typing import Any

from django.db.models import QuerySet
from rest_framework.request import Request

from billing_portal.api.search import SubstringSearch
from cdrs.explorer.matching import caller_holds, destination_holds, digits_of

# Fewer digits are a plain substring, as "+44" would otherwise find every number with 44 in it.
_FEWEST_DIGITS = 5


class CallSearch(SubstringSearch):
    """A number also finds the calls that spell it another way."""

    def filter_queryset(self, request: Request, queryset: QuerySet[Any], view: Any) -> QuerySet[Any]:
        found = super().filter_queryset(request, queryset, view)
        for text in self.get_search_terms(request):
            if len(digits_of(text) or "") >= _FEWEST_DIGITS:
                found |= queryset.filter(caller_holds(text) | destination_holds(text))
        return found
