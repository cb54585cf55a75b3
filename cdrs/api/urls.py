from django.urls import include, path

from billing_portal.api.routes import resource
from cdrs.api.views import CdrViewSet

urlpatterns = [
    *resource("api/cdrs", CdrViewSet, "api-cdr"),
    path("", include("cdrs.api.zpbx.urls")),
    path("", include("cdrs.api.vobiz.urls")),
]
