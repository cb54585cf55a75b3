from django.urls import path

from reports import views

app_name = "reports"
urlpatterns = [
    path("reports/", views.usage, name="index"),
    path("reports/margin/", views.margin, name="margin"),
    path("reports/quality/", views.quality, name="quality"),
    path("reports/capacity/", views.peak_capacity, name="capacity"),
]
