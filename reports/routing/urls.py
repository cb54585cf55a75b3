from django.urls import path

from billing_portal.api.routes import route
from reports.routing import views
from reports.routing.api import RoutingExportView, RoutingView

app_name = "routing"

urlpatterns = [
    path("suppliers/routing/", views.table_page, name="table"),
    path("suppliers/routing/export/", views.export_list, name="export"),
    route("api/routing", RoutingView.as_view(), "api"),
    route("api/routing/export", RoutingExportView.as_view(), "api-export"),
]
