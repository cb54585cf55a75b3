from datetime import UTC, date, datetime

import pytest
from django.template import RequestContext, Template

from billing_portal.filters import ChoiceFilter, DayFilter, Filters, LocalDayFilter, SearchFilter
from cdrs.intake.api.filters import InboxFilters
from tenants.filters import TenantFilter
from tenants.models import Role, User


class People(Filters):
    searched = ("email", "name")

    q = SearchFilter()
    role = ChoiceFilter(choices=Role.choices)
    tenant = TenantFilter()
    seen_from = DayFilter("last_login__date", "gte")


@pytest.fixture
def people(make_user):
    return [make_user(name="Ada"), make_user(name="Grace")]


def test_a_page_and_a_viewset_get_the_same_rows(people):
    assert list(People({"q": "grac"}).narrow(User.objects.all())) == people[1:]
    assert list(People({"q": "grac"}, User.objects.all()).qs) == people[1:]


def test_a_value_that_is_not_valid_matches_nothing_and_the_bar_says_why(rf, people):
    request = rf.get("/?q=Ada&seen_from=soon")
    filters = People(request.GET)
    assert not filters.narrow(User.objects.all())
    assert (filters.value("q"), filters.value("seen_from")) == ("Ada", None)
    bar = Template("{% load ui %}{% filter_bar filters %}{{ filters.has_changed }}")
    html = bar.render(RequestContext(request, {"filters": filters}))
    assert "Write the date like 2026-03-31." in html
    assert "Seen from" in html
    assert html.endswith("True")


def test_an_api_route_takes_a_pages_filter_under_its_own_name_and_guesses_at_no_day(people):
    class Page(Filters):
        since = LocalDayFilter("last_login__date", "gte", label="From")

    class Route(Filters):
        seen_from = Page.for_api("since")

    User.objects.filter(pk=people[0].pk).update(last_login=datetime(2026, 3, 31, 12, tzinfo=UTC))
    assert list(Route({"seen_from": "2026-03-30"}).narrow(User.objects.all())) == people[:1]
    assert not Route({"seen_from": "2026-04-02"}).narrow(User.objects.all())
    assert Page({"since": "03/31/2026"}).value("since") == date(2026, 3, 31)
    assert Route({"seen_from": "03/31/2026"}).errors == {"seen_from": ["Write the date like 2026-03-31."]}


def test_the_inbox_tells_an_empty_value_from_none_and_refuses_in_the_words_of_its_write_routes(api):
    assert InboxFilters({"clue": "", "tenant_id": "0"}).selection().given == {"clue": "", "tenant_id": 0}
    bad = {"cause": "100%", "tenant_id": "-1", "prefix": ""}
    listed, written = api.get("/api/inbox/rows", bad), api.post("/api/inbox/dismiss", bad)
    assert (listed.status_code, set(listed.json()["errors"])) == (422, set(bad))
    assert listed.json() == written.json()
