"""A customer in another country than its seller's. We say what is usual, and never choose it."""

from typing import NamedTuple

from invoices.documents.terms import InvoicingTerms
from invoices.models import InvoiceSettings, TaxTreatment
from invoices.tax.identifiers import EU_COUNTRIES


class Offer(NamedTuple):
    warning: str
    treatment: TaxTreatment | None  # None until the customer has a tax ID

    @property
    def action(self) -> str:
        return (
            "Use the reverse charge" if self.treatment == TaxTreatment.REVERSE_CHARGE else "Treat as outside the scope"
        )


def offer_for(terms: InvoicingTerms, settings: InvoiceSettings) -> Offer | None:
    """None if a treatment was chosen, or either country is unknown."""
    ours, theirs = settings.country, terms.party.country
    if terms.profile.tax_treatment != TaxTreatment.STANDARD or not ours or theirs in ("", ours):
        return None
    found = f"The customer's country is {theirs} and yours is {ours}, but no tax treatment was chosen for it."
    if not {ours, theirs} <= EU_COUNTRIES:
        return Offer(f"{found} For a business there, the usual one is outside the scope.", TaxTreatment.OUTSIDE_SCOPE)
    usual = f"{found} For a business in the EU, the usual one is reverse charge"
    if terms.profile.tax_id:
        return Offer(f"{usual}.", TaxTreatment.REVERSE_CHARGE)
    return Offer(f"{usual}, which needs its tax ID.", None)
