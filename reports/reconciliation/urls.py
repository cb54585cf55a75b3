from django.urls import path

from billing_portal.api.routes import resource
from reports.reconciliation import api, views

app_name = "reconciliation"
urlpatterns = [
    path("supplier-bills/", views.checks, name="list"),
    path("supplier-bills/<int:pk>/", views.detail, name="detail"),
    path("supplier-bills/<int:pk>/dispute.csv", views.dispute_sheet, {"extension": "csv"}, name="csv"),
    path("supplier-bills/<int:pk>/dispute.xlsx", views.dispute_sheet, {"extension": "xlsx"}, name="xlsx"),
    path("supplier-bills/<int:pk>/delete/", views.delete, name="delete"),
    *resource("api/supplier-bills", api.SupplierBillViewSet, "api"),
]
