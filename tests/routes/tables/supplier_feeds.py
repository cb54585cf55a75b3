from reports.models import FeedFile, SupplierFeed
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, Route, each


def populate(side):
    # No setting lists this folder, so a test of its connection goes nowhere.
    side.feed = SupplierFeed.objects.create(supplier=side.call.supplier, kind="bills", fetch_url="file:///srv/bills")
    FeedFile.objects.create(feed=side.feed, name=f"{side.mark}.csv")


_ROUTES = {
    **each("list api-list", Route(OPERATORS)),
    **each("new-for-decks new-for-bills", Route(ADMIN)),
    **each("detail api-detail api-files", Route(OPERATORS, pk="feed.pk")),
    **each("edit delete", Route(ADMIN, pk="feed.pk")),
    **each("test fetch api-test-fetch api-fetch", Route(NOBODY, pk="feed.pk")),
}
ROUTES = {f"supplier-feeds:{name}": route for name, route in _ROUTES.items()}
