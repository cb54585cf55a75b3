from django import template
from django.contrib.admin.helpers import ACTION_CHECKBOX_NAME
from django.template import Context
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

register = template.Library()


@register.simple_tag(takes_context=True)
def selection_as_posted(context: Context) -> SafeString:
    """Django would list every selected row, and "select all" can be more fields than a request may have."""
    posted = context["request"].POST
    fields = [(name, value) for name in (ACTION_CHECKBOX_NAME, "select_across") for value in posted.getlist(name)]
    return format_html_join("", '<input type="hidden" name="{}" value="{}">', fields)
