from billing_portal.api.routes import resource, route
from ledger.api import (
    accounts,
    agreements,
    authorization,
    entries,
    items,
    numbers,
    plans,
    products,
    stock,
    subscriptions,
)
from ledger.api.paddle import PaddleEventViewSet
from ledger.paddle.webhook import paddle_webhook

urlpatterns = [
    route("api/calls/authorize", authorization.AuthorizeView.as_view(), "api-authorize"),
    route("api/usage", entries.UsageView.as_view(), "api-usage"),
    route("api/ledger/top-ups", entries.TopUpView.as_view(), "api-top-ups"),
    route("api/ledger/adjustments", entries.AdjustmentView.as_view(), "api-adjustments"),
    route("api/ledger/refunds", entries.RefundView.as_view(), "api-refunds"),
    route("api/ledger/charges", entries.ChargeView.as_view(), "api-charges"),
    *resource("api/ledger/entries", entries.EntryViewSet, "api-entries"),
    *resource("api/ledger/accounts", accounts.AccountViewSet, "api-accounts"),
    *resource("api/numbers", numbers.NumberViewSet, "api-numbers"),
    *resource("api/number-stock", stock.StockViewSet, "api-number-stock"),
    *resource("api/recurring-items", items.RecurringItemViewSet, "api-recurring-items"),
    *resource("api/products", products.ProductViewSet, "api-products"),
    *resource("api/price-rises", products.PriceRiseViewSet, "api-price-rises"),
    *resource("api/rental-settings", products.RentalSettingsViewSet, "api-rental-settings"),
    *resource("api/discounts", agreements.DiscountViewSet, "api-discounts"),
    *resource("api/minimum-spends", agreements.MinimumSpendViewSet, "api-minimum-spends"),
    *resource("api/plans", plans.PlanViewSet, "api-plans"),
    *resource("api/subscriptions", subscriptions.SubscriptionViewSet, "api-subscriptions"),
    *resource("api/prices", plans.PriceViewSet, "api-prices"),
    *resource("api/paddle-events", PaddleEventViewSet, "api-paddle-event"),
    route("webhooks/paddle", paddle_webhook, "paddle-webhook"),
]
