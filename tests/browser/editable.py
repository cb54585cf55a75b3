"""What the tests of the admin and the browsable API share."""

from django.conf import settings
from django.test import Client

from rating.models import Rate, TimeBand
from tenants.models import Tenant
from tests.rating.prices import utc
from tests.routes.world import World


def stocked_world():
    """One of everything, with values that a careless form would lose."""
    world = World()
    Rate.objects.filter(pk__in=[world.ours.rate.pk, world.deck_rate.pk]).update(
        time_band=TimeBand.objects.create(name="Night", weekdays=[1, 5], starts="22:00:30", ends="06:00"),
        effective_from=utc(2020, 1, 1, 9, 0, 37, 123456),
        effective_to=utc(2099, 1, 1),
        connect_fee="0.01",
        first_increment=30,
        minimum_charge="0.02",
        direction="inbound",
        is_short_code=True,
        origin_prefixes=["33", "49"],
        status="Active",
    )
    Tenant.objects.update(timezone="America/New_York", settings={"greeting": "Hello,\nworld", "volume": 0.5})
    return world


def sign_in_as(page, user):
    """Without the form, which is slow and has tests of its own."""
    client = Client()
    client.force_login(user)
    name = settings.SESSION_COOKIE_NAME
    page.context.add_cookies([{"name": name, "value": client.cookies[name].value, "domain": "localhost", "path": "/"}])


def assert_only_changed(before, after, edits, place):
    changed = {name: after[name] for name in before if after[name] != before[name] and name != "updated_at"}
    assert changed == edits, (place, changed)
