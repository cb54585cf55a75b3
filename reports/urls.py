from django.urls import path

from billing_portal.api.routes import route
from reports import views
from reports.traffic import api

app_name = "reports"
urlpatterns = [
    path("reports/", views.usage, name="index"),
    path("reports/margin/", views.margin, name="margin"),
    path("reports/quality/", views.quality, name="quality"),
    path("reports/capacity/", views.peak_capacity, name="capacity"),
    route("api/reports/usage", api.UsageView.as_view(), "api-usage"),
    route("api/reports/margin", api.MarginView.as_view(), "api-margin"),
    route("api/reports/quality", api.QualityView.as_view(), "api-quality"),
    route("api/reports/capacity", api.CapacityView.as_view(), "api-capacity"),
]
