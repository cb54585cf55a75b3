from django.urls import URLPattern, URLResolver, path

from payments.dunning import urls as dunning
from payments.statements import urls as statements
from payments.views import own, pay, staff, webhook

app_name = "payments"

urlpatterns: list[URLPattern | URLResolver] = [
    path("pay/<str:token>/", pay.pay, name="pay"),
    path("billing/", own.overview, name="own"),
    path("billing/top-up/", own.top_up, name="top-up"),
    path("billing/methods/new/", own.add_method, name="add-method"),
    path("billing/methods/<int:pk>/use/", own.use_method, name="use-method"),
    path("billing/methods/<int:pk>/remove/", own.remove_method, name="remove-method"),
    path("billing/automatic-payment/", own.automatic_payment, name="automatic-payment"),
    path("billing/automatic-top-up/", own.automatic_top_up, name="automatic-top-up"),
    path("invoices/settings/stripe/", staff.gateway, name="gateway"),
    path("invoices/settings/stripe/edit/", staff.edit_gateway, name="edit-gateway"),
    path("payments/online/", staff.attempt_list, name="attempts"),
    path("payments/online/<int:pk>/", staff.attempt_detail, name="attempt"),
    path("payments/online/<int:pk>/look-up/", staff.look_up, name="look-up"),
    path("payments/online/<int:pk>/give-up/", staff.give_up, name="give-up"),
    path("webhooks/stripe/<int:seller_id>/", webhook.webhook, name="webhook"),
    *statements.urlpatterns,
    *dunning.urlpatterns,
]
