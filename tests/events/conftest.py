import pytest

from events.feed import page_after
from events.models import Event


@pytest.fixture
def heard(db):
    """`heard()` gives the events since it was last asked, and `heard.types()` only their types."""

    class Listener:
        cursor = 0

        def __call__(self, starting=""):
            events, self.cursor, _ = page_after(Event.objects.all(), self.cursor, 1000)
            return [(each.type, each.data_for(is_staff=True)) for each in events if each.type.startswith(starting)]

        def types(self, starting=""):
            return [event_type for event_type, _ in self(starting)]

    return Listener()
