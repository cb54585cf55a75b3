from django.urls import path

from invoices.exports import views

urlpatterns = [
    path("invoices/accounting/", views.overview, name="accounting"),
    path("invoices/accounting/new/", views.new_setup, name="new-accounting-setup"),
    path("invoices/accounting/<int:pk>/", views.edit_setup, name="edit-accounting-setup"),
    path("invoices/accounting/<int:pk>/delete/", views.delete_setup, name="delete-accounting-setup"),
    path("invoices/accounting/<int:pk>/codes/", views.edit_codes, name="accounting-codes"),
    path("invoices/accounting/<int:pk>/export/", views.new_batch, name="new-accounting-batch"),
    path("invoices/accounting/batches/<int:pk>/", views.batch_detail, name="accounting-batch"),
    path("invoices/accounting/batches/<int:pk>/file/", views.batch_file, name="accounting-batch-file"),
    path("invoices/accounting/batches/<int:pk>/withdraw/", views.withdraw, name="withdraw-accounting-batch"),
]
