from django.urls import path

from billing_portal.api.routes import route
from cdrs.explorer import views
from cdrs.explorer.api import ExplorerViewSet

app_name = "explorer"

urlpatterns = [
    path("calls/", views.call_list, name="list"),
    path("calls/older/", views.older_calls, name="older"),
    path("calls/totals/", views.totals, name="totals"),
    path("calls/<int:pk>/", views.call_page, name="call"),
    route("api/cdrs/search", ExplorerViewSet.as_view({"get": "search"}), "api-search"),
    route("api/cdrs/totals", ExplorerViewSet.as_view({"get": "totals"}), "api-totals"),
    route("api/cdrs/(?P<pk>[0-9]{1,18})/explanation", ExplorerViewSet.as_view({"get": "explanation"}), "api-call"),
]
