"""What it would take for a partner to become a reseller. Nothing here changes anything."""

from collections.abc import Iterator

from django.db.models import Count, ExpressionWrapper, Q, QuerySet, Sum
from django.db.models.fields import BooleanField
from django.template.defaultfilters import pluralize
from django.utils.text import get_text_list

from billing_portal.ui.formats import money
from invoices.commissions import rates_in
from invoices.documents.periods import today
from invoices.models import Invoice
from invoices.models.settings import percent_text
from ledger.models import NumberAssignment, Plan
from rating.deckfiles.answers import listed
from rating.models import Deck
from tenants.models import Partner, Tenant
from tenants.models.seller_rules import has_history


def tenants_of(partner: Partner) -> QuerySet[Tenant]:
    """With `is_fixed` on those that cannot change seller."""
    return partner.tenants.annotate(is_fixed=ExpressionWrapper(has_history(Tenant), BooleanField()))


def currencies_of(partner: Partner) -> list[str]:
    """The commonest first."""
    by_use = partner.tenants.values("currency").annotate(count=Count("pk")).order_by("-count", "currency")
    return [row["currency"] for row in by_use]


def steps_for(partner: Partner) -> Iterator[str]:
    currencies = currencies_of(partner)
    if len(currencies) > 1:
        yield (
            f"Set up {len(currencies)} resellers, as each sells in one currency, and these tenants pay in "
            f"{get_text_list([*currencies], 'and')}."
        )
    else:
        yield "Set up the reseller, and choose the wholesale prices that it will pay you."
    yield from _prices(partner)
    yield from _tenants(partner)
    if users := partner.users.count():
        yield (
            f"Invite its {users:,} user{pluralize(users)} as the reseller's. An address has one user, so remove the "
            "partner's first, or use another address."
        )
    if rate := rates_in(today(), Partner.objects.filter(pk=partner.pk)).get(partner.pk):
        yield (
            f"Its commission of {percent_text(rate.percent)} goes on for the tenants that stay yours. On the others "
            "it earns its own margin instead, invoices them itself, and bears the loss if they do not pay."
        )


def _prices(partner: Partner) -> Iterator[str]:
    decks = Deck.objects.filter(tenant_decks__tenant__partner=partner)
    plans = Plan.objects.filter(subscriptions__tenant__partner=partner)
    for what, rows in (("deck", decks), ("plan", plans)):
        if names := list(rows.order_by("name").values_list("name", flat=True).distinct()):
            yield f"The reseller needs its own {what}{pluralize(len(names))} in place of {listed(names)}."


def _tenants(partner: Partner) -> Iterator[str]:
    counts = tenants_of(partner).aggregate(every=Count("pk"), fixed=Count("pk", filter=Q(is_fixed=True)))
    if free := counts["every"] - counts["fixed"]:
        yield (
            f"Move the {free:,} tenant{pluralize(free)} with no history yet: take away any shared deck, then choose "
            "the reseller in place of the partner on the tenant's form."
        )
    if fixed := counts["fixed"]:
        yield (
            f"Create {fixed:,} tenant{pluralize(fixed)} anew under the reseller, send the calls there, and bill the "
            f"old one{pluralize(fixed)} a last time. A tenant with calls or charges keeps its seller."
        )
    if numbers := NumberAssignment.objects.filter(tenant__partner=partner, ends_at=None).count():
        yield f"Release their {numbers:,} number{pluralize(numbers)}, and give the reseller each one to assign."
    unpaid = Invoice.objects.unpaid().filter(tenant__partner=partner).values("currency").order_by("currency")
    if owed := [money(row["due"], row["currency"]) for row in unpaid.annotate(due=Sum("amount_due"))]:
        yield f"Collect the {get_text_list([*owed], 'and')} that they still owe you. Debts and balances do not move."
