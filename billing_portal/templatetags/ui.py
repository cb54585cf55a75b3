"""The tags and filters that every template has without loading them. See docs/maintainers/pages.md."""

import re
from collections.abc import Mapping
from datetime import datetime, tzinfo
from decimal import Decimal
from typing import Any
from uuid import uuid4

from django import forms, template
from django.template import Context
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from billing_portal.filters import Filters
from billing_portal.reach import reach_of
from billing_portal.templatetags.words import translated
from billing_portal.ui import formats, zones
from billing_portal.ui.changes import Change, change_between
from billing_portal.ui.charts import Chart, HeatMap
from billing_portal.ui.filter_bar import filter_bar_context
from billing_portal.ui.paging import Page

register = template.Library()

for name in (
    *("money", "price", "rate", "in_column", "micros"),
    *("digits", "thousands", "percent", "minutes", "duration", "day"),
):
    register.filter(name, getattr(formats, name))
for name in ("zone_name", "zone_name_once_cleared"):
    register.filter(name, getattr(zones, name))


@register.filter
def moment(value: datetime | None, zone: tzinfo | str | None = None) -> str:
    if not value:
        return formats.UNKNOWN
    return format_html('<time datetime="{}">{}</time>', value.isoformat(), formats.moment(value, zone))


@register.filter
def dash(value: Any) -> Any:
    return formats.UNKNOWN if value is None or value == "" else value


@register.filter
def pairs(mapping: Mapping[str, Any]) -> list[tuple[str, Any]]:
    """For a user's query, where `query.items` in a template would find a parameter named "items"."""
    return list(mapping.items())


@register.simple_block_tag
def capture(content: SafeString) -> SafeString:
    """Keeps rendered text in a variable, so that a block can be shown twice."""
    return mark_safe(content.strip())


@register.simple_tag
def icon(name: str) -> SafeString:
    sprite = static("img/icons.svg")
    return format_html('<svg class="icon {0}-icon" aria-hidden="true"><use href="{1}#{0}"/></svg>', name, sprite)


@register.simple_tag
def badge(label: str, tone: str = "") -> SafeString:
    return format_html('<span class="badge {}">{}</span>', tone, translated(label))


@register.simple_tag(takes_context=True)
def tab(context: Context, label: str, url: str, current: bool | None = None) -> SafeString:
    """Nothing, if the viewer could not open it."""
    if (reach := reach_of(context.get("request"))) and not reach.may_open(url):
        return mark_safe("")
    if current is None:
        current = url.partition("?")[0] == context["request"].path
    return format_html('<a href="{}"{}>{}</a>', url, mark_safe(' aria-current="page"' if current else ""), label)


@register.inclusion_tag("components/stat.html")
def stat(
    label: str,
    value: Any,
    *,
    href: str = "",
    note: str = "",
    now: Decimal | int | None = None,
    before: Decimal | int | None = None,
    better: str = "up",
    change: Change | None = None,
) -> dict[str, Any]:
    with_currency = re.fullmatch(r"([-\d,.\xa0]+) ([A-Z]{3})", str(value))
    figure, unit = with_currency.groups() if with_currency else (value, "")
    if change is None and "" not in (now, before):
        change = change_between(now, before, better=better)
    return {"label": translated(label), "figure": figure, "unit": unit, "href": href, "note": note, "change": change}


@register.simple_tag
def form_token() -> SafeString:
    """By this, `billing_portal.ui.sent_forms` knows a form that comes a second time."""
    return format_html('<input type="hidden" name="form_token" value="{}">', uuid4())


@register.inclusion_tag("components/post_button.html")
def post_button(url: str, label: str, classes: str = "", *, about: object = "", **fields: Any) -> dict[str, Any]:
    """`about` tells a screen reader which of a list's like buttons this one is."""
    return {"url": url, "label": label, "classes": classes, "about": about, "fields": fields}


@register.simple_block_tag
def empty_state(content: SafeString, title: str, *, filtered: bool = False, icon: str = "tray") -> SafeString:
    values = {"content": content, "title": title, "filtered": filtered, "icon_name": icon}
    return render_to_string("components/empty_state.html", values)


@register.inclusion_tag("components/filter_bar.html", takes_context=True)
def filter_bar(context: Context, form: Filters | forms.BaseForm, shown: int = 4) -> dict[str, Any]:
    return filter_bar_context(context["request"], form.form if isinstance(form, Filters) else form, shown)


@register.inclusion_tag("components/pager.html")
def pager(page: Page[Any]) -> dict[str, Any]:
    return {"page": page}


@register.inclusion_tag("components/progress.html")
def progress(label: str, done: int | None = None, total: int | None = None) -> dict[str, Any]:
    return {"label": label, "done": done or 0, "total": total}


@register.simple_block_tag(takes_context=True)
def live(context: Context, content: SafeString, running: bool) -> SafeString:
    """A part of the page that fetches itself again every two seconds for as long as `running` holds."""
    polling = format_html(
        ' hx-get="{}" hx-trigger="every 2s" hx-select="#live" hx-swap="outerHTML" hx-disinherit="*"',
        context["request"].get_full_path(),
    )
    return format_html('<div id="live" class="stack"{}>{}</div>', polling if running else "", content)


@register.simple_tag
def chart(drawing: Chart | HeatMap) -> SafeString:
    return render_to_string(drawing.template_name, {"chart": drawing})
