from django.urls import path

from billing_portal.api.routes import resource, route
from reports.exports import api, views

app_name = "exports"
urlpatterns = [
    path("exports/", views.export_list, name="list"),
    path("exports/<int:pk>/download/", views.download, name="download"),
    path("exports/<int:pk>/remove/", views.remove, name="remove"),
    path("exports/<slug:list_name>.<slug:file_format>", views.export, name="export"),
    *resource("api/exports", api.ExportViewSet, "api"),
    route("api/lists/(?P<list_name>[a-z0-9-]{1,40})", api.ListFileView.as_view(), "api-file"),
]
