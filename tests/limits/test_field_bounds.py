"""Every text and list that a form, a filter or a route takes has a bound, and a list is counted before it is read."""

import sys
from inspect import signature
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from django import forms
from django.contrib import admin
from django.contrib.postgres.forms import SimpleArrayField
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.urls import get_resolver
from drf_spectacular.generators import SchemaGenerator
from rest_framework import serializers

from alerts.kinds import AlertKind
from alerts.models import AlertRule
from billing_portal.api.schema import AutoSchema
from billing_portal.filters import Filters
from billing_portal.ui.folding import FoldedForm
from billing_portal.ui.zones import ZonedForm
from invoices.models import AccountingSetup, TaxRate
from ledger.forms.money import BookingForm
from ledger.models import Plan
from payments.models import DunningStep
from rating.engine.rater import UnratedReason
from rating.models import RateImport
from tenants.models import Tenant
from tenants.viewer import Viewer
from tests.resale import add_reseller

TOO_MANY = 20_001  # for the longest list that anything takes
LISTS = (serializers.ListField, serializers.ListSerializer, serializers.ManyRelatedField)


@pytest.fixture
def arguments(rf, make_user, tenant):
    """What forms ask for, by name. Each is chosen so that the form makes its text fields."""
    request, seller = rf.get("/"), add_reseller()
    request.user = make_user()
    request.viewer = Viewer.for_user(request.user)
    Tenant.objects.create(name="In a second currency", currency="EUR")
    free_text = {"key": "zone", "text": "Which?", "choices": []}
    return {
        "asked": {"questions": [free_text]},
        "bundles": Plan.objects.all(),
        "currency": "USD",
        "data": QueryDict(),
        "group": SimpleNamespace(cause=UnratedReason.LOCAL_NUMBER),
        "initial": {},
        "instance": TaxRate(percent=20),
        "issued": [],
        "lines": [],
        "query": QueryDict(),
        "request": request,
        "rule": AlertRule(kind=AlertKind.NEGATIVE_MARGIN),
        "run": RateImport(tenant=tenant, questions=[free_text]),
        "seller": seller,
        "setup": AccountingSetup(seller=seller, codes=[{"account": "Revenue", "tax": "VAT"}]),
        "step": DunningStep(kind="remind"),
        "tenant": tenant,
        "tenants": Tenant.objects.all(),
        "used": [],
        "user": request.user,
        "viewer": request.viewer,
        "zone": None,
    }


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


def test_in_forms_and_filters_that_make_fields_as_they_start(arguments):
    get_resolver().url_patterns  # noqa: B018
    named = {}
    for kind in filter(can_be_made, [*ours(forms.BaseForm), *ours(Filters)]):
        needed = [each.name for each in signature(kind).parameters.values() if is_needed(each)]
        made = kind(**{name: arguments[name] for name in needed})
        fields = made.form.fields if isinstance(made, Filters) else made.fields
        named |= {f"{kind.__module__}.{kind.__name__}.{name}": field for name, field in fields.items()}
    assert {"cdrs.intake.forms.inbox.FixForm.area_code", "cdrs.intake.uploads.questions.QuestionsForm.zone"} <= set(
        named
    )
    assert_bounded(named)


def test_in_the_admin(arguments):
    request, named = arguments["request"], {}
    for page in admin.site._registry.values():
        if page.has_change_permission(request):
            made = [page.get_form(request)]
            made += [inline.get_formset(request).form for inline in page.get_inline_instances(request)]
            made += [page.get_changelist_formset(request).form] if page.list_editable else []
            for form in made:
                named |= {f"{form._meta.model.__name__}.{name}": field for name, field in form().fields.items()}
    assert {"Supplier.trunks", "Domain.domain"} <= set(named)
    assert_bounded(named)


def test_the_check_notices():
    late = serializers.ListField(child=serializers.IntegerField(), max_length=10)
    unbounded = [forms.CharField(), serializers.CharField(), serializers.DictField(), serializers.ListField(), late]
    assert all(is_unbounded(each, 20) for each in [*unbounded, SimpleArrayField(forms.IntegerField(), max_length=10)])


def can_be_made(kind):
    """Not a mere base of other forms, nor a class that some request has made."""
    lacks_model = issubclass(kind, forms.ModelForm) and kind._meta.model is None
    is_base = lacks_model or kind in (BookingForm, FoldedForm, ZonedForm)
    return not is_base and vars(sys.modules[kind.__module__]).get(kind.__name__) is kind


def is_needed(parameter):
    return parameter.default is parameter.empty and parameter.kind not in (
        parameter.VAR_POSITIONAL,
        parameter.VAR_KEYWORD,
    )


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
