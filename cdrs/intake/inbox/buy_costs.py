"""Filling in buy costs that were not known when the calls came."""

from datetime import timedelta

from django.utils import timezone

from cdrs.tasks import price_missing_purchases

BUY_SIDE_DAYS = 90
BEING_FILLED_IN = f"Missing buy costs and exchange rates of the last {BUY_SIDE_DAYS} days are being filled in."


def request_buy_costs() -> None:
    price_missing_purchases.defer(since=(timezone.now() - timedelta(days=BUY_SIDE_DAYS)).isoformat())
