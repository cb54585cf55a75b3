from django import template

from rating.dialling.addresses import user_of
from rating.jurisdictions.rules import lrn_in

register = template.Library()


@register.filter
def without_lrn(destination: str) -> str:
    """The LRN is not the called party, and beside the number it would pass for one."""
    return user_of(destination) if lrn_in(destination) else destination
