from events.feed import page_after
from events.models import Event


class Listener:
    """Calling it gives the events since it was last called, as staff see them."""

    cursor = 0

    def __call__(self, starting=""):
        events, self.cursor, _ = page_after(Event.objects.exclude(seller=None), self.cursor, 1000)
        return [(each.type, each.data_for(is_staff=True)) for each in events if each.type.startswith(starting)]

    def types(self, starting=""):
        return [event_type for event_type, _ in self(starting)]
