"""The OpenAPI document and its browser. Both are public: they hold no data."""

from django.views.generic import TemplateView

from billing_portal.api.document import openapi_document
from billing_portal.api.routes import route
from billing_portal.reach import public

urlpatterns = [
    route("api/schema", public(openapi_document), "api-schema"),
    route("api/docs", public(TemplateView.as_view(template_name="api/docs.html")), "api-docs"),
]
