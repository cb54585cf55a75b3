from django.urls import path

from cdrs.explorer import views

app_name = "explorer"

urlpatterns = [
    path("calls/", views.call_list, name="list"),
    path("calls/older/", views.older_calls, name="older"),
    path("calls/totals/", views.totals, name="totals"),
    path("calls/<int:pk>/", views.call_page, name="call"),
]
