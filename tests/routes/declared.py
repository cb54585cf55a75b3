"""What each route says that it takes."""

from rest_framework.permissions import AllowAny

from cdrs.intake.api.freeswitch import IsSource
from tenants.grants import OF_SCOPE

PUBLIC = "public"
_WRITING_METHODS = ("post", "put", "patch", "delete")


def declared(view):
    """The capability for each of its methods: None where it names none, and PUBLIC where it needs none."""
    if not hasattr(view, "cls"):
        named = getattr(view, "capabilities", (None, None))
        return dict(zip(("get", "post"), named or (PUBLIC, PUBLIC), strict=True))

    def setting(name):
        return view.initkwargs.get(name, getattr(view.cls, name, None))

    has = getattr(view, "actions", None) or dir(view.cls)
    methods = [method for method in ("get", *_WRITING_METHODS) if method in has]
    if {AllowAny, IsSource} & set(setting("permission_classes")):
        return dict.fromkeys(methods, PUBLIC)
    if scopes := setting("scopes"):  # A vendor's API names the scope in its refusal.
        return dict.fromkeys(methods, min(OF_SCOPE[scopes[0]]))
    return {method: setting("reads" if method == "get" else "writes") for method in methods}
