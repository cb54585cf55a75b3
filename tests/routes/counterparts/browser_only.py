from tests.routes.counterpart import BrowserOnly
from tests.routes.rules import each

_VIEWING_AS = "It changes what a browser's session shows. A program names the tenant or seller, or uses its key."

COUNTERPARTS = {
    **each("forgot-password choose-password", BrowserOnly("A person follows an emailed link to sign in."), "tenants:"),
    **each("view-as view-as-seller stop-viewing-as", BrowserOnly(_VIEWING_AS), "tenants:"),
    "console:own-account": BrowserOnly(
        _VIEWING_AS,
        "GET api-wholesale-account-list, GET api-wholesale-account-entries, GET api-wholesale-account-invoices, "
        "GET api-wholesale-account-price-list",
    ),
    **each("brand-css brand-logo", BrowserOnly("It is part of how the pages look."), "tenants:"),
    "payments:pay": BrowserOnly("It leads a customer to the gateway's own page, where the card is typed."),
    **each("api-schema api-docs api-not-found", BrowserOnly("It is no page, but part of the API.")),
    **each("paddle-webhook payments:webhook", BrowserOnly("It is no page: a gateway posts to it.")),
}
