from typing import Any

from django import template

from invoices.documents.terms import load_terms
from invoices.einvoice.readiness import other_warnings
from invoices.models import Invoice, InvoiceSettings
from invoices.tax.abroad import NO_COUNTRY, offer_for
from tenants.isolation.contexts import acting_for

register = template.Library()


@register.inclusion_tag("invoices/draft_warnings.html", takes_context=True)
def draft_warnings(context: template.Context, draft: Invoice) -> dict[Any, Any]:
    """A customer abroad is looked for now, as either country may have been given since the drafting."""
    with acting_for(draft.tenant_id):
        terms = load_terms([draft.tenant_id])[draft.tenant_id]
        settings = InvoiceSettings.load(draft.issuer_id)
        offer = offer_for(terms, settings) if draft.run_id else None
    warnings = [warning for warning in other_warnings(draft) if not offer or warning != offer.warning]
    doubt = next((warning for warning in warnings if warning.startswith(NO_COUNTRY)), "")
    return {
        **context.flatten(),
        "draft": draft,
        "offer": offer,
        "lacks_country": "" if settings.country else doubt,
        "draft_warnings": [warning for warning in warnings if warning != doubt],
    }
