from django.urls import path

from reports.exports import views

app_name = "exports"
urlpatterns = [
    path("exports/", views.export_list, name="list"),
    path("exports/<int:pk>/download/", views.download, name="download"),
    path("exports/<int:pk>/remove/", views.remove, name="remove"),
    path("exports/<slug:list_name>.<slug:file_format>", views.export, name="export"),
]
