"""The OpenAPI document and its browser. Both are public: they hold no data."""

from django.views.generic import TemplateView
from drf_spectacular.views import SpectacularAPIView

from billing_portal.api.routes import route

urlpatterns = [
    route("api/schema", SpectacularAPIView.as_view(authentication_classes=[]), "api-schema"),
    route("api/docs", TemplateView.as_view(template_name="api/docs.html"), "api-docs"),
]
