"""The English that customers are shown from forms, choices and tables. The page kit translates it as it shows it."""

from django import forms
from django.forms.utils import pretty_name

from alerts.kinds import NEVER_TOLD_TO_TENANTS, AlertKind
from billing_portal.ui import sent_forms
from cdrs.explorer import facts
from cdrs.explorer.filters import CallFilters
from cdrs.models import Cdr
from cdrs.record import CallDetails
from console.customers.own_views import ColleagueForm, OwnDetailsForm
from console.navigation import CUSTOMER_MENU
from events.filters import DeliveryFilters
from events.forms import EndpointForm, ReplayForm, RotationForm
from invoices.documents.lines import Section
from invoices.filters import InvoiceFilters
from invoices.models import DocumentKind, InvoiceStatus
from ledger.filters import NumberFilters, StatementFilters
from ledger.models import BillingMode, CostType, Entry, Kind, RecurringItem
from payments.dunning.texts import USUAL
from payments.gateways.interface import MethodKind, State
from payments.models import Purpose
from rating.engine import CallKind, UnratedReason
from rating.filters import RateFilters
from rating.forms.lookup import NOT_AN_LRN, LookupForm
from reports.models.exports import ExportStatus
from reports.traffic import tables
from reports.traffic.breakdowns import BREAKDOWNS
from reports.traffic.periods import PRESETS
from tenants.contributions import LISTS
from tenants.filters import ExtensionFilters, KeyFilters, TenantFilters
from tenants.forms import sign_in
from tenants.forms.people import KeyForm
from tenants.grants import OF_ROLE, OF_SCOPE
from tenants.models import Role, Scope
from tests.languages.catalogues import Message
from tests.languages.extracting import marked_messages

FORMS = (
    *(sign_in.SignInForm, sign_in.CodeForm, sign_in.EmailForm, sign_in.TwoFactorSetUpForm, sign_in.ProfileForm),
    *(OwnDetailsForm, ColleagueForm, KeyForm, LookupForm, EndpointForm, RotationForm, ReplayForm),
)
FILTERS = (
    *(CallFilters, InvoiceFilters, StatementFilters, NumberFilters, RateFilters),
    *(KeyFilters, ExtensionFilters, TenantFilters, DeliveryFilters),
)
FIELDS_FOR_STAFF = {"tenant", "partner", "seller", "supplier", "loss", "import", "source"}
CHOICES = (
    *(Kind, CostType, BillingMode, Section, DocumentKind, InvoiceStatus),
    *(CallKind, UnratedReason, Purpose, State, MethodKind, ExportStatus),
)
COLUMNS_WITH_CHOICES = ((Cdr, "unrated_reason"), (Entry, "status"), (RecurringItem, "timing"))
# What is worked out from a stored value, or is written where it cannot be marked.
OTHERS = (
    *("Active", "Blocked", "Upcoming", "Ended", "Inactive", "Revoked", "Expired", "Failed", "Congestion", "blocked"),
    *("Unrated", "Spend", "Minimum spend", "More options", "minutes", "tokens", "Minutes", "Tokens"),
    *("interstate", "intrastate", "indeterminate", "Any tenant", "Tenant", "The operator", "Your provider"),
    "There are too many calls to look through. Choose a tenant or fewer days.",
    "This account has too many entries to total here. Export them.",
    "The period ends before it starts. Choose a later day.",
    "Choose today or a day in the next 50 years, or leave this empty.",
    "This address belongs to another customer. Use your own, or the main one.",
    "Your role cannot revoke this key. Ask an operator admin.",
)


def all_messages():
    # Django translates its own labels, which are lazy.
    return {*marked_messages(), *(Message(text) for text in _labels() if text and isinstance(text, str))}


def _labels():
    yield from OTHERS
    for form in FORMS:
        yield from (*_of_fields(form.base_fields), *getattr(form, "folded", ()))
    for filters in FILTERS:
        yield from _of_fields({name: each.field for name, each in _for_customers(filters.base_filters)})
    yield from (label for choices in CHOICES for label in choices.labels)
    yield from (label for model, name in COLUMNS_WITH_CHOICES for _, label in model._meta.get_field(name).choices)
    yield from (kind.label for kind in AlertKind if kind not in NEVER_TOLD_TO_TENANTS)
    yield from (Role.TENANT_USER.label, Role.TENANT_ADMIN.label, NOT_AN_LRN, sent_forms._SAME)
    yield from (label for label, *_ in CUSTOMER_MENU)
    yield from (each.title for each in LISTS.values() if each.capability in OF_ROLE[Role.TENANT_ADMIN])
    yield from (Scope(name).label for name, allowed in OF_SCOPE.items() if allowed & OF_ROLE[Role.TENANT_USER])
    yield from PRESETS.values()
    yield from (each.label for each in BREAKDOWNS.values() if not each.is_buy_side)
    yield from (column.label for name in ("usage", "quality") for column in tables.REPORTS[name].columns)
    yield from (
        facts._LABELS.get(name) or pretty_name(name) for name in (*facts._COLUMNS, *CallDetails.__annotations__)
    )
    yield from (text for texts in USUAL.values() for text in texts)


def _for_customers(fields):
    return [(name, field) for name, field in fields.items() if name not in FIELDS_FOR_STAFF]


def _of_fields(fields):
    for name, field in _for_customers(fields):
        yield from (field.label or pretty_name(name), field.help_text, field.widget.attrs.get("placeholder"))
        if isinstance(field, forms.ChoiceField) and not isinstance(field, forms.ModelChoiceField):
            yield from (label for _, label in field.choices if str(label)[:1].isalpha())
