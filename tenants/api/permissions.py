from typing import TYPE_CHECKING

from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from tenants.viewer import viewer_of

if TYPE_CHECKING:
    # DRF imports this module while it loads its views.
    from rest_framework.views import APIView


class AdminWrites(BasePermission):
    """Every role reads, through `viewer.visible`; only an operator admin writes.

    A view that also takes `BearerKeyAuthentication` names the scopes that let a key in: `read_scope`, `write_scope`.
    """

    message = "Your role or key does not allow this."

    def has_permission(self, request: Request, view: "APIView") -> bool:
        viewer = viewer_of(request)
        reads = request.method in SAFE_METHODS
        if not request.successful_authenticator:
            return False
        if viewer.key:
            return viewer.has_scope(getattr(view, "read_scope" if reads else "write_scope", ""))
        return viewer.is_authenticated if reads else viewer.can_write


class OperatorOnly(AdminWrites):
    def has_permission(self, request: Request, view: "APIView") -> bool:
        return super().has_permission(request, view) and viewer_of(request).is_operator


class SelfService(BasePermission):
    """Any signed-in user. The operation itself decides what that user's role may change."""

    def has_permission(self, request: Request, view: "APIView") -> bool:
        return bool(request.successful_authenticator) and viewer_of(request).user is not None
