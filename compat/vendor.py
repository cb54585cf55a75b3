"""What the two vendors' read-only APIs have in common."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar

from django.http import Http404
from rest_framework import exceptions, serializers
from rest_framework.negotiation import BaseContentNegotiation
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView, exception_handler

from billing_portal.api.errors import invalid_input
from billing_portal.api.renderers import ExactJSONRenderer
from billing_portal.api.search import MAX_SEARCH_LENGTH
from billing_portal.validators import validate_year
from tenants.models import Scope
from tenants.viewer import Viewer, viewer_of


class HasScope(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        self.message = f"This key lacks the scope {view.scopes[0]}. Use one that has it."
        return bool(request.auth) and any(map(viewer_of(request).has_scope, view.scopes))


class AlwaysJSON(BaseContentNegotiation):
    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


class VendorView(APIView):
    scopes: ClassVar[tuple[Scope, ...]] = (Scope.CALLS_READ,)  # any one of them will do
    permission_classes = [HasScope]
    renderer_classes = [ExactJSONRenderer]
    content_negotiation_class: Any = AlwaysJSON
    metadata_class = None
    failure_media_type = "application/json"

    @property
    def viewer(self) -> Viewer:
        return viewer_of(self.request)

    def failure(self, status: int, message: str, error: Exception) -> Mapping[str, Any]:
        """The vendor's error body."""
        raise NotImplementedError

    def get_exception_handler(self) -> Callable[..., Response | None]:
        return self._handle_exception

    def _handle_exception(self, error: Exception, context: dict[str, Any]) -> Response | None:
        response = exception_handler(error, context)
        if response is None:
            return None
        if isinstance(error, exceptions.ValidationError):
            message = invalid_input(error)["message"]
        else:
            message = "There is nothing with this id." if isinstance(error, Http404) else str(response.data["detail"])
        response.data = self.failure(response.status_code, message, error)
        response.content_type = self.failure_media_type
        return response


class Query(serializers.Serializer[Any]):
    @classmethod
    def read(cls, parameters: Mapping[str, Any]) -> dict[str, Any]:
        """A parameter with no value counts as left out."""
        query = cls(data={name: value for name, value in parameters.items() if value != ""})
        query.is_valid(raise_exception=True)
        return query.validated_data


class PageSizeField(serializers.IntegerField):
    def __init__(self, *, default: int, most: int) -> None:
        self.most = most
        super().__init__(min_value=1, default=default, help_text=f"More than {most} gives {most}.")

    def to_internal_value(self, data: Any) -> int:
        return min(super().to_internal_value(data), self.most)


def day_field(help_text: str) -> serializers.DateField:
    return serializers.DateField(
        required=False, input_formats=["%Y-%m-%d"], validators=[validate_year], help_text=help_text
    )


def text_field(help_text: str) -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, max_length=MAX_SEARCH_LENGTH, help_text=help_text)


class UnknownRoute(VendorView):
    """Mixed in before a vendor's view, it answers 404 in that vendor's words."""

    schema = None

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        raise exceptions.NotFound("There is no such route. See /api/docs.")
