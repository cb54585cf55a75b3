"""What the operator should know about a draft's tax before issuing it, and a receipt's before the top-up."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from functools import cache

from django.utils import timezone
from django.utils.text import get_text_list

from billing_portal.ui.formats import day
from invoices.documents.lines import Section
from invoices.documents.periods import Period
from invoices.documents.terms import InvoicingTerms, load_terms, tax_day
from invoices.models import DocumentKind, Invoice, InvoiceSettings, TaxTreatment
from invoices.models.settings import percent_text
from invoices.tax.abroad import NO_COUNTRY, likely_country, offer_for
from invoices.tax.identifiers import tax_id_problem
from invoices.tax.own_currency import find_exchange, tax_currency_of
from tenants.isolation.contexts import acting_for

OLDEST_EXCHANGE_RATE = timedelta(days=45)
_DAY = timedelta(days=1)

Percents = list[tuple[str, Decimal]]


class TaxReview:
    """Reads each seller's settings and each exchange rate once, for however many drafts."""

    def __init__(self) -> None:
        self._settings_of = cache(InvoiceSettings.load)
        self._find_exchange = cache(find_exchange)
        self._likely_country = cache(likely_country)

    def warnings(self, draft: Invoice, terms: InvoicingTerms, previous: Invoice | None) -> Iterator[str]:
        settings, profile = self._settings_of(draft.issuer_id), terms.profile
        if offer := offer_for(terms, settings):
            yield offer.warning
        # Not for a seller without a country, whose scheduled drafts go out as they always did.
        needs_tax_id = settings.country and profile.tax_treatment == TaxTreatment.REVERSE_CHARGE
        if needs_tax_id and (problem := tax_id_problem(profile.tax_id, terms.party.country)):
            yield f"The reverse charge needs the customer's tax ID. {problem}"
        rates = terms.percents_on(tax_day(draft))
        if rates and not settings.country:
            yield from self._seems_abroad(terms, settings)
        if not rates and any(terms.rates_on(each) for each in _turning_days(terms)):
            yield f"None of its tax rates applies on {day(tax_day(draft))}, so no tax is charged. Check their dates."
        elif draft.kind == DocumentKind.INVOICE:
            yield from _changes_of_rate(draft, terms, previous)
        # A prepaid tenant's receipts have no drafts, so its statement speaks for them.
        if draft.tax or (rates and draft.kind == DocumentKind.STATEMENT):
            yield from self._own_currency(draft.currency, tax_currency_of(settings), tax_day(draft))

    def warnings_for_a_receipt(self, terms: InvoicingTerms, on: date) -> Iterator[str]:
        settings = self._settings_of(terms.tenant.seller_id)
        if terms.rates_on(on):
            if offer := offer_for(terms, settings):
                yield f"{offer.warning} Until you choose one in its billing details, receipts bear the standard rates."
            yield from self._own_currency(terms.tenant.currency, tax_currency_of(settings), on)

    def _seems_abroad(self, terms: InvoicingTerms, settings: InvoiceSettings) -> Iterator[str]:
        theirs, is_undecided = terms.party.country, terms.profile.tax_treatment == TaxTreatment.STANDARD
        if theirs and is_undecided and theirs != self._likely_country(settings):
            yield f"{NO_COUNTRY} This customer's is {theirs}, which may be abroad, and it bears your standard rates."

    def _own_currency(self, currency: str, own: str, on: date) -> Iterator[str]:
        if own in ("", currency):
            return
        exchange, pair = self._find_exchange(currency, own, on), f"from {currency} to {own}"
        if exchange is None:
            yield f"No exchange rate {pair} is entered for {day(on)}, so tax is not stated in {own}."
        elif on - exchange.valid_from > OLDEST_EXCHANGE_RATE:
            yield f"Tax is stated in {own} at an old exchange rate {pair}, of {day(exchange.valid_from)}."


def receipt_warnings(tenant_id: int) -> list[str]:
    """For a prepaid tenant's top-up of today."""
    with acting_for(tenant_id):
        terms = load_terms([tenant_id])[tenant_id]
        return list(TaxReview().warnings_for_a_receipt(terms, timezone.localdate(timezone=terms.tenant.zone)))


def holds_up_the_schedule(draft: Invoice) -> bool:
    """A seller that never gave its country has its drafts go out as they always did."""
    return any(not warning.startswith(NO_COUNTRY) for warning in draft.warnings or [])


def _turning_days(terms: InvoicingTerms) -> list[date]:
    """The first day of each stretch in which no rate begins or ends."""
    ends = (rate.valid_until + _DAY for rate in terms.seller_rates if rate.valid_until)
    return sorted({*(rate.starts_on for rate in terms.seller_rates), *ends})


def _changes_of_rate(draft: Invoice, terms: InvoicingTerms, previous: Invoice | None) -> Iterator[str]:
    rates = terms.percents_on(tax_day(draft))
    inside = (each for each in _turning_days(terms) if draft.first_day < each <= draft.last_day)
    if changes := [each for each in inside if terms.percents_on(each) != terms.percents_on(each - _DAY)]:
        yield (
            f"The tax changed on {day(changes[-1])}, and the whole period bears {_named(rates)}. "
            f"To tax each part at its own rate, first bill up to {day(changes[-1] - _DAY)}."
        )
    late = {line.earlier_month for line in draft.lines if line.earlier_month}
    days = {Period.month(date.fromisoformat(f"{month}-01")).last_day for month in late}
    if previous and any(line.section == Section.ADJUSTMENTS for line in draft.lines):
        days.add(tax_day(previous))
    if other := [each for each in sorted(days) if terms.percents_on(each) != rates]:
        yield (
            f"Late charges and corrections from {other[0]:%B %Y} bear {_named(rates)} here, though that month bore "
            f"{_named(terms.percents_on(other[0]))}. A credit note returns tax at its invoice's own rate."
        )


def _named(rates: Percents) -> str:
    return str(get_text_list([f"{name} {percent_text(percent)}" for name, percent in rates], "and")) or "no tax"
