from datetime import UTC, datetime

import pytest
from django.db.models import Count

from billing_portal.ui.paging import paginate
from tenants.models import User


@pytest.fixture
def users(make_user):
    days = [3, None, 1, 3, None, 2, 3, 1, None]
    return [make_user(last_login=day and datetime(2026, 3, day, microsecond=7, tzinfo=UTC)) for day in days]


def walk(rf, url, link, queryset, ordering):
    pages = []
    while url:
        pages.append(paginate(rf.get("/" + url), queryset, *ordering, size=2))
        url = getattr(pages[-1], link)
    return pages


@pytest.mark.parametrize(
    ("ordering", "positions"),
    [
        (["last_login"], [2, 7, 5, 0, 3, 6, 1, 4, 8]),
        (["-last_login"], [8, 4, 1, 6, 3, 0, 5, 7, 2]),
        (["-last_login", "id"], [1, 4, 8, 0, 3, 6, 5, 2, 7]),
        (["tenant__name"], [0, 1, 2, 3, 4, 5, 6, 7, 8]),
    ],
)
def test_a_walk_sees_each_row_once_in_both_directions_despite_ties_and_nulls(rf, users, ordering, positions):
    forwards = walk(rf, "?q=kept", "next_url", User.objects.all(), ordering)
    backwards = walk(rf, forwards[-1].previous_url, "previous_url", User.objects.all(), ordering)

    assert [users.index(user) for page in forwards for user in page] == positions
    assert [users.index(user) for page in backwards[::-1] for user in page] == positions[:-1]
    assert forwards[0].previous_url is None
    assert "q=kept" in forwards[-1].previous_url


def test_grouped_rows_are_paged_by_their_totals(rf, users):
    groups = User.objects.values("last_login").annotate(users=Count("id"))
    pages = walk(rf, "?", "next_url", groups, ["-users", "last_login"])
    assert [row["users"] for page in pages for row in page] == [3, 3, 2, 1]


def test_a_cursor_that_is_not_this_lists_gives_the_first_page(rf, users):
    foreign = paginate(rf.get("/"), User.objects.all(), "email", size=2).next_url
    for url in (foreign, "?cursor=%00é:x"):
        assert paginate(rf.get("/" + url), User.objects.all(), "id", size=2).rows == users[:2]
