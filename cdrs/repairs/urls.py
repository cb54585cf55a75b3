from django.urls import path

from cdrs.repairs import views

app_name = "repairs"

urlpatterns = [
    path("rerates/", views.rerate_list, name="rerates"),
    path("rerates/new/", views.new_rerate, name="new"),
    path("rerates/<int:pk>/", views.rerate_page, name="rerate"),
    path("rerates/lines/<int:pk>/", views.toggle_line, name="line"),
]
