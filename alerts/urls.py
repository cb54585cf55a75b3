from django.urls import path

from alerts import views

app_name = "alerts"
urlpatterns = [
    path("alerts/", views.alert_list, name="list"),
    path("alerts/<int:pk>/", views.alert_page, name="alert"),
    path("alerts/<int:pk>/dismiss/", views.dismiss, name="dismiss"),
    path("alerts/<int:pk>/send-again/", views.send_again, name="send-again"),
    path("alerts/rules/", views.rule_list, name="rules"),
    path("alerts/rules/new/", views.choose_rule, name="new-rule"),
    path("alerts/rules/<int:pk>/remove/", views.remove_rule, name="remove-rule"),
    path("alerts/rules/<slug:kind>/", views.edit_rule, name="rule"),
    path("alerts/rules/<slug:kind>/<int:tenant_id>/", views.edit_rule, name="tenant-rule"),
    path("alerts/recipients/", views.recipient_list, name="recipients"),
    path("alerts/recipients/<int:pk>/test/", views.try_recipient, name="test-recipient"),
    path("alerts/recipients/<int:pk>/remove/", views.remove_recipient, name="remove-recipient"),
]
