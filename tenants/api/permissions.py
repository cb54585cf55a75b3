from typing import TYPE_CHECKING

from rest_framework.exceptions import NotAuthenticated
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from billing_portal.api.first_release import took_writes_in_first_release
from tenants.api.authentication import BearerKeyAuthentication
from tenants.api.scopes import capability_needed, scopes_needed
from tenants.capabilities import Can
from tenants.models import Scope
from tenants.models.keys import FIRST_RELEASE_SCOPES
from tenants.viewer import Viewer, viewer_of

if TYPE_CHECKING:
    # DRF imports this module while it loads its views.
    from rest_framework.views import APIView


class HasCapability(BasePermission):
    """A view names what it takes in `reads` and `writes`, for users and keys alike. What it leaves out is refused.

    An action may name its own: `@action(detail=True, methods=["post"], writes=Can.MOVE_MONEY)`.
    """

    message = "Your role or key does not allow this."

    def has_permission(self, request: Request, view: "APIView") -> bool:
        viewer, needed = viewer_of(request), capability_needed(view, request.method)
        if not request.successful_authenticator:
            return False
        if viewer.key:
            scopes = scopes_needed(view, request.method)
            if self._lets_key_in(viewer, needed, scopes):
                return True
            if FIRST_RELEASE_SCOPES.issuperset(viewer.key.scopes) and _took_only_the_cookie(request, view, scopes):
                raise NotAuthenticated
            return False
        if needed is None:
            # An operator admin is told that the route has no such method.
            return viewer.can_write and request.method not in set(view.allowed_methods) - {"OPTIONS"}
        return viewer.can(needed)

    def _lets_key_in(self, viewer: Viewer, needed: Can | None, scopes: list[str]) -> bool:
        if not scopes or (needed and needed not in viewer.key_limit):
            return False
        if lacking := [scope for scope in scopes if not viewer.has_scope(scope)]:
            self.message = f"This key lacks the scope {lacking[0]}. Use one that has it."
            if viewer.seller and Scope.CALLS_READ_COST in lacking:
                self.message = "This shows costs or margins, which no reseller's key may read. Sign in as a user."
        return not lacking


def _took_only_the_cookie(request: Request, view: "APIView", scopes: list[str]) -> bool:
    """Release 0.1.0 answered a key there with 401, and a key that it could have issued still gets that."""
    if view.authentication_classes[0] is BearerKeyAuthentication:
        return False
    return not scopes or (request.method not in SAFE_METHODS and took_writes_in_first_release(request))


# The permissions of release 0.1.0, for code written against it.


class AdminWrites(HasCapability):
    """Every role reads, through `viewer.visible`; only an operator admin writes.

    A view that also takes `BearerKeyAuthentication` names the scopes that let a key in: `read_scope`, `write_scope`.
    """

    def has_permission(self, request: Request, view: "APIView") -> bool:
        if getattr(view, "reads", None) or getattr(view, "writes", None):
            return super().has_permission(request, view)
        viewer = viewer_of(request)
        reads = request.method in SAFE_METHODS
        if not request.successful_authenticator:
            return False
        if viewer.key:
            return viewer.has_scope(getattr(view, "read_scope" if reads else "write_scope", ""))
        return viewer.is_authenticated if reads else viewer.can_write


class OperatorOnly(AdminWrites):
    def has_permission(self, request: Request, view: "APIView") -> bool:
        viewer = viewer_of(request)
        reads_all = viewer.is_operator and (viewer.key is not None or viewer.can(Can.READ_SYSTEM))
        return super().has_permission(request, view) and reads_all


class SelfService(BasePermission):
    """Any signed-in user. The operation itself decides what that user's role may change."""

    def has_permission(self, request: Request, view: "APIView") -> bool:
        return bool(request.successful_authenticator) and viewer_of(request).user is not None
