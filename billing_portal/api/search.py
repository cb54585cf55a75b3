from rest_framework.fields import CharField
from rest_framework.filters import SearchFilter
from rest_framework.request import Request
from rest_framework.serializers import ValidationError

MAX_SEARCH_LENGTH = 255


def restore_plus(text: str) -> str:
    """An unencoded "+44" in a URL arrives as " 44"."""
    return f"+{text.strip()}" if text[:1] == " " and text[1:2].isdigit() else text.strip()


class SubstringSearch(SearchFilter):
    """`?search=` is one case-insensitive substring, where DRF's would be several words."""

    def get_search_terms(self, request: Request) -> list[str]:
        text = restore_plus(request.query_params.get(self.search_param, ""))
        try:
            text = CharField(allow_blank=True, max_length=MAX_SEARCH_LENGTH).run_validation(text)
        except ValidationError as error:
            raise ValidationError({self.search_param: error.detail}) from error
        return [text] if text else []
