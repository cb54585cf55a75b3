from django.urls import path

from payments.statements import queue_views, views

urlpatterns = [
    path("bank-statements/", views.statements, name="statements"),
    path("bank-statements/new/", views.upload, name="upload-statement"),
    path("bank-statements/new/<int:pk>/", views.preview, name="preview-statement"),
    path("bank-statements/<int:pk>/", views.statement, name="statement"),
    path("bank-statements/<int:pk>/undo/", views.undo, name="undo-statement"),
    path("bank-statements/waiting/", queue_views.queue, name="bank-queue"),
    path("bank-statements/lines/<int:pk>/", queue_views.bank_line, name="bank-line"),
    path("bank-statements/lines/<int:pk>/take-back/", queue_views.reopen, name="reopen-bank-line"),
]
