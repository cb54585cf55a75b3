from django.urls import path

from events import views

app_name = "events"
urlpatterns = [
    path("webhooks/", views.endpoint_list, name="endpoints"),
    path("webhooks/new/", views.create, name="create"),
    path("webhooks/<int:pk>/", views.endpoint_page, name="endpoint"),
    path("webhooks/<int:pk>/edit/", views.edit, name="edit"),
    path("webhooks/<int:pk>/rotate/", views.rotate, name="rotate"),
    path("webhooks/<int:pk>/delete/", views.delete, name="delete"),
    path("webhooks/<int:pk>/test/", views.send_test, name="test"),
    path("webhooks/<int:pk>/replay/", views.replay, name="replay"),
    path("webhooks/deliveries/<int:pk>/replay/", views.replay_delivery, name="replay-delivery"),
]
