"""Every text and list that a form, a filter or a route takes has a bound, and a list is counted before it is read."""

from unittest.mock import patch

from django import forms
from django.contrib.postgres.forms import SimpleArrayField
from django.core.exceptions import ValidationError
from django.urls import get_resolver
from drf_spectacular.generators import SchemaGenerator
from rest_framework import serializers

from billing_portal.api.schema import AutoSchema
from billing_portal.filters import Filters

TOO_MANY = 20_001  # for the longest list that anything takes
LISTS = (serializers.ListField, serializers.ListSerializer, serializers.ManyRelatedField)


def test_in_the_api():
    fields, describe = [], AutoSchema._map_serializer_field

    def note(schema, field, direction, *more, **options):
        if direction == "request" and not any(each.read_only for each in lineage(field)):
            fields.append(field)
        return describe(schema, field, direction, *more, **options)

    with patch.object(AutoSchema, "_map_serializer_field", note):
        SchemaGenerator().get_schema(public=True)
    named = {".".join(each.field_name or type(each).__name__ for each in lineage(field)): field for field in fields}
    assert "PlanSerializer.rules" in named and "PageQuery.cursor" in named
    assert_bounded(named)


def test_on_pages():
    get_resolver().url_patterns  # noqa: B018  Imports every view, and so every form.
    named = {}
    for form in ours(forms.BaseForm):
        fields = getattr(form, "base_fields", {})
        named |= {f"{form.__module__}.{form.__name__}.{name}": field for name, field in fields.items()}
    for filters in ours(Filters):
        texts = {name: each for name, each in filters.base_filters.items() if each.field_class is forms.CharField}
        named |= {f"{filters.__name__}.{name}": each.field_class(**each.extra) for name, each in texts.items()}
    assert "ledger.forms.catalogue.PlanForm.minute_prefixes" in named
    assert_bounded(named)


def test_the_check_notices():
    late = serializers.ListField(child=serializers.IntegerField(), max_length=10)
    unbounded = [forms.CharField(), serializers.CharField(), serializers.DictField(), serializers.ListField(), late]
    assert all(is_unbounded(each, 20) for each in [*unbounded, SimpleArrayField(forms.IntegerField(), max_length=10)])


def assert_bounded(named):
    unbounded = [name for name, field in sorted(named.items()) if is_unbounded(field)]
    assert not unbounded, "\n".join(["Give these a max_length, and a list our own ListField:", *unbounded])


def is_unbounded(field, count=TOO_MANY):
    if isinstance(field, SimpleArrayField):
        return not is_refused_at_once(field.clean, ",".join(f"?{n}" for n in range(count)))
    if isinstance(field, LISTS):
        return not is_refused_at_once(field.run_validation, [None] * count)
    if isinstance(field, serializers.DictField):
        return not is_refused_at_once(field.run_validation, dict.fromkeys(map(str, range(count))))
    return isinstance(field, forms.CharField | serializers.CharField) and field.max_length is None


def is_refused_at_once(read, items):
    """With one error, which is about their number."""
    try:
        read(items)
    except (ValidationError, serializers.ValidationError) as error:
        return len(str(error)) < 300 and "more than" in str(error)
    return False


def lineage(field):
    return [*lineage(field.parent), field] if field.parent else [field]


def ours(base):
    for each in base.__subclasses__():
        yield from ours(each)
        if not each.__module__.startswith(("django", "rest_framework", "tests.")):
            yield each
