from tests.routes.example import Example

_MAILBOX = {"kind": "decks", "fetch_url": "imaps://rates@127.0.0.1/INBOX", "senders": ["rates@carrier.example"]}

EXAMPLES = {
    "POST supplier-feeds:api-list": lambda side: Example(body={"supplier_id": side.feed.supplier_id, **_MAILBOX}),
    "PUT supplier-feeds:api-detail": lambda side: Example(
        body={"supplier_id": side.feed.supplier_id, "kind": "bills", "fetch_url": "sftp://billing@127.0.0.1/bills"}
    ),
    "PATCH supplier-feeds:api-detail": Example(body={"fetch_url": "sftp://billing@127.0.0.1/bills"}),
}
