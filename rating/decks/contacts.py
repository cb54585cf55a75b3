"""Who gets a tenant's rate notices."""

from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.db import transaction

from billing_portal.errors import Refusal
from billing_portal.languages import say
from billing_portal.tables import shown
from rating.models import RatesContact
from tenants.models import Tenant


@transaction.atomic
def set_rates_contacts(tenant: Tenant, emails: Iterable[str]) -> None:
    """With none, notices go to the tenant's billing address."""
    wanted = {email.lower(): email for email in filter(None, map(str.strip, emails))}
    contacts = {contact.email.lower(): contact for contact in tenant.rates_contacts.all()}
    for key in contacts.keys() - wanted:
        contacts[key].delete()
    for email in (email for key, email in wanted.items() if key not in contacts):
        contact = RatesContact(tenant=tenant, email=email)
        try:
            contact.clean_fields()
        except ValidationError as error:
            message = say("{text} is not an email address. Write it like rates@example.com.", text=shown(email))
            raise Refusal(message, field="email") from error
        contact.save()
