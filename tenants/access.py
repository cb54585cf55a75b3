"""Who may open a page. Every page view carries one of these decorators."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from tenants.viewer import Viewer, viewer_of

View = TypeVar("View", bound=Callable[..., Any])
Rule = Callable[[Viewer], bool]

_READING_METHODS = ("GET", "HEAD", "OPTIONS")


def _guard(*, reads: Rule, writes: Rule) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
            viewer = viewer_of(request)
            if not viewer.is_authenticated:
                return redirect_to_login(request.get_full_path())
            if not (reads if request.method in _READING_METHODS else writes)(viewer):
                raise PermissionDenied("Your role does not allow this. Ask an operator admin.")
            return view(request, *args, **kwargs)

        return cast(View, guarded)

    return decorate


def signed_in(view: View) -> View:
    """Every role reads, through `viewer.visible`; only an operator admin posts."""
    return _guard(reads=lambda viewer: True, writes=lambda viewer: viewer.can_write)(view)


def self_service(view: View) -> View:
    """Every role reads and posts, for what is its own: a password, a read-only key, an export."""
    return _guard(reads=lambda viewer: True, writes=lambda viewer: not viewer.is_viewing_as)(view)


def operator_only(view: View) -> View:
    """Operators read; only an operator admin posts."""
    return _guard(reads=lambda viewer: viewer.is_operator, writes=lambda viewer: viewer.can_write)(view)


def admin_only(view: View) -> View:
    return _guard(reads=lambda viewer: viewer.can_write, writes=lambda viewer: viewer.can_write)(view)
