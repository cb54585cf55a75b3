from django.urls import path

from billing_portal.api.routes import resource
from reports.feeds import api, views

app_name = "supplier-feeds"
urlpatterns = [
    path("suppliers/feeds/", views.feeds, name="list"),
    path("suppliers/feeds/decks/", views.edit, {"kind": "decks"}, name="new-for-decks"),
    path("suppliers/feeds/bills/", views.edit, {"kind": "bills"}, name="new-for-bills"),
    path("suppliers/feeds/<int:pk>/", views.detail, name="detail"),
    path("suppliers/feeds/<int:pk>/edit/", views.edit, name="edit"),
    path("suppliers/feeds/<int:pk>/test/", views.try_connection, name="test"),
    path("suppliers/feeds/<int:pk>/fetch/", views.fetch_now, name="fetch"),
    path("suppliers/feeds/<int:pk>/delete/", views.delete, name="delete"),
    *resource("api/supplier-feeds", api.SupplierFeedViewSet, "api"),
]
