"""`billing_portal.languages` for templates, which need not load it."""

from typing import Any

from django import template
from django.template import Context
from django.utils.html import conditional_escape
from django.utils.safestring import SafeData, SafeString, mark_safe

from billing_portal import languages

register = template.Library()
register.simple_tag(languages.spoken, name="spoken")


def _escaped(page: Context, values: dict[str, Any]) -> dict[str, Any]:
    return {name: conditional_escape(value) for name, value in values.items()} if page.autoescape else values


@register.simple_tag(takes_context=True)
def say(context: Context, message: SafeString, **values: Any) -> SafeString:
    """The message is a literal, and may hold markup. Its values are escaped."""
    return mark_safe(languages.say(message, **_escaped(context, values)))


@register.simple_tag(takes_context=True)
def counted(context: Context, one: SafeString, several: SafeString, count: int, **values: Any) -> SafeString:
    return mark_safe(languages.counted(one, several, int(count or 0), **_escaped(context, values)))


@register.filter
def translated(label: Any) -> Any:
    """A label or a message that Python keeps in English. One that the catalogues lack stays as it is."""
    if languages.spoken() == languages.ENGLISH or not isinstance(label, str):
        return label
    text = languages.say(label)
    return mark_safe(text) if isinstance(label, SafeData) else text


@register.simple_tag
def sign_off(sender: str) -> str:
    """The end of a letter. In English it is the name alone."""
    return languages.say("{sender}", meaning="end of a letter", sender=sender)


@register.filter
def in_a_sentence(label: str) -> str:
    """German nouns keep their capital."""
    text = languages.say(label)
    return text if languages.spoken() == "de" else text.lower()
