import pytest
from django.template import RequestContext, Template

from billing_portal.filters import ChoiceFilter, DayFilter, Filters, SearchFilter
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
