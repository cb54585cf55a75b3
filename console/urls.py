from django.urls import path

from console.views.tenant_options import tenant_options

app_name = "console"
urlpatterns = [
    path("tenant-options/", tenant_options, name="tenant-options"),
]
