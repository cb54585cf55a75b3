"""Who may open a page. Every page view says so with `requires`."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from billing_portal.reach import public as public
from tenants.capabilities import Can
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


def requires(capability: Can, *, writes: Can | None = None) -> Callable[[View], View]:
    """Opening the page takes `capability`, and posting to it `writes` as well.

    Without `writes`, a page that takes a reading capability refuses every post.
    """
    to_post = writes or capability

    def decorate(view: View) -> View:
        guarded = _guard(
            reads=lambda viewer: viewer.can(capability),
            writes=lambda viewer: viewer.can(capability) and viewer.can(to_post) and not to_post.only_reads,
        )(view)
        guarded.capabilities = (capability, to_post)  # type: ignore[attr-defined]
        return guarded

    return decorate


# The decorators of release 0.1.0, for code written against it.


def signed_in(view: View) -> View:
    """Every role reads, through `viewer.visible`; only an operator admin posts."""
    return _guard(reads=lambda viewer: True, writes=lambda viewer: viewer.can_write)(view)


def self_service(view: View) -> View:
    """Every role reads and posts, for what is its own: a password, a read-only key, an export."""
    return _guard(reads=lambda viewer: True, writes=lambda viewer: not viewer.is_viewing_as)(view)


def operator_only(view: View) -> View:
    """An operator admin or viewer reads; only an operator admin posts."""
    return _guard(reads=lambda viewer: viewer.can(Can.READ_SYSTEM), writes=lambda viewer: viewer.can_write)(view)


def admin_only(view: View) -> View:
    return _guard(reads=lambda viewer: viewer.can_write, writes=lambda viewer: viewer.can_write)(view)
