from tests.routes.counterpart import table

_FEEDS = """
list = GET supplier-feeds:api-list
new-for-decks new-for-bills = POST supplier-feeds:api-list
detail = GET supplier-feeds:api-detail, GET supplier-feeds:api-files
edit = PATCH supplier-feeds:api-detail
test = POST supplier-feeds:api-test-fetch, PATCH supplier-feeds:api-detail
fetch = POST supplier-feeds:api-fetch
delete = DELETE supplier-feeds:api-detail
"""

COUNTERPARTS = table(_FEEDS, "supplier-feeds:") | {
    "intake:source-fetching": "GET api-source-detail, PATCH api-source-detail",
    "intake:test-fetch": "POST api-source-test-fetch",
    "intake:fetch-now": "POST api-source-fetch",
}
