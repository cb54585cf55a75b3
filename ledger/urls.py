from django.urls import path

from ledger.views import accounts, bookings, numbers, paddle, plans, subscriptions

app_name = "ledger"

urlpatterns = [
    path("accounts/", accounts.accounts, name="accounts"),
    path("accounts/<int:tenant_id>/", accounts.statement, name="statement"),
    path("accounts/<int:tenant_id>/waiting/", accounts.waiting_entries, name="waiting"),
    path("accounts/<int:tenant_id>/terms/", accounts.terms, name="terms"),
    path("accounts/<int:tenant_id>/limits/", accounts.limits, name="limits"),
    path("accounts/<int:tenant_id>/plan/", subscriptions.choose_plan, name="choose-plan"),
    path("accounts/<int:tenant_id>/bundles/new/", subscriptions.add_bundle, name="add-bundle"),
    path("accounts/bundles/<int:pk>/end/", subscriptions.end_bundle, name="end-bundle"),
    path("accounts/<int:tenant_id>/recurring-items/new/", accounts.new_recurring_item, name="new-recurring-item"),
    path("accounts/recurring-items/<int:pk>/end/", accounts.end_item, name="end-recurring-item"),
    path("accounts/<int:tenant_id>/top-up/", bookings.top_up, name="top-up"),
    path("accounts/<int:tenant_id>/adjust/", bookings.adjust, name="adjust"),
    path("accounts/<int:tenant_id>/charge/", bookings.charge, name="charge"),
    path("accounts/entries/<int:pk>/refund/", bookings.refund, name="refund"),
    path("plans/", plans.plans, name="plans"),
    path("plans/new/", plans.edit_plan, name="new-plan"),
    path("plans/<int:pk>/", plans.edit_plan, name="edit-plan"),
    path("plans/<int:pk>/delete/", plans.remove_plan, name="delete-plan"),
    path("prices/", plans.prices, name="prices"),
    path("prices/<slug:currency>/", plans.edit_prices, name="edit-prices"),
    path("numbers/", numbers.numbers, name="numbers"),
    path("numbers/new/", numbers.assign, name="assign-number"),
    path("numbers/<int:pk>/", numbers.edit, name="edit-number"),
    path("numbers/<int:pk>/release/", numbers.release, name="release-number"),
    path("paddle-events/", paddle.events, name="paddle-events"),
    path("paddle-events/<int:pk>/", paddle.event, name="paddle-event"),
]
