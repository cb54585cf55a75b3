"""The write routes of release 0.1.0. They took any field, and most of them no key, and programs rely on both."""

from rest_framework.request import Request

# No route is ever added.
_WRITE_ROUTES = frozenset(
    f"api-{name}"
    for name in """
        accounts-detail adjustments authorize cdr-batch cdr-import-list cdr-import-undo cdr-list charges
        deck-rates-detail deck-rates-list deck-rates-versions decks-build decks-detail decks-list
        exchange-rates-detail exchange-rates-list extension-detail extension-list holidays-detail holidays-list
        inbox-dismiss inbox-price invoice-credit-notes invoice-issue invoice-payments key-detail key-list login logout
        numbers-detail numbers-list numbers-release partner-detail partner-list payment-list plans-detail plans-list
        prices-detail prices-list rate-imports-apply rate-imports-detail rate-imports-list rate-imports-roll-back
        rates-detail rates-list rates-versions recurring-items-end recurring-items-list refunds rerate-list
        source-detail source-list source-password subscriptions-detail subscriptions-list suppliers-detail
        suppliers-list tenant-decks-detail tenant-decks-list tenant-detail tenant-list time-bands-detail
        time-bands-list top-ups usage
    """.split()  # noqa: SIM905
)


def took_writes_in_first_release(request: Request) -> bool:
    return getattr(request.resolver_match, "url_name", None) in _WRITE_ROUTES
