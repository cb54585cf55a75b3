from django import template

from ledger.models import Entry
from ledger.rewording import reworded

register = template.Library()


@register.filter
def entry_text(entry: Entry, currency: str) -> str:
    return reworded(entry.description, entry.facts, currency)
