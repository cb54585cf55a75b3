"""What a tenant's admin may change. Its legal name, country and tax ID stay with the seller, as they decide the tax."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from billing_portal.errors import Refusal
from billing_portal.languages import say
from invoices.documents.billing_details import change_billing_details
from invoices.documents.parties import buyer_party
from invoices.models import BillingProfile
from rating.decks.contacts import set_rates_contacts
from tenants import people
from tenants.changing import change_tenant
from tenants.isolation.contexts import acting_for
from tenants.keys import working_keys_from
from tenants.models import Role, Tenant, User

MOST_USERS = 100
_OF_PROFILE = ("street", "postcode", "city", "region", "address", "reference", "language", "recipients")


def own_details(tenant: Tenant) -> dict[str, Any]:
    with acting_for(tenant.pk):
        profile = _profile_of(tenant)
        return {
            "legal_name": profile.legal_name or tenant.name,
            "tax_id": profile.tax_id,
            "country": profile.country or tenant.country,
            "printed_address": buyer_party(profile, tenant.name, tenant.country, "").printed_address,
            "email": tenant.email,
            "rates_contacts": list(tenant.rates_contacts.order_by("pk").values_list("email", flat=True)),
            **{name: getattr(profile, name) for name in _OF_PROFILE},
        }


def change_own_details(tenant: Tenant, values: Mapping[str, Any]) -> None:
    """Issued documents keep the address that they were issued with."""
    with acting_for(tenant.pk), transaction.atomic():
        if "email" in values:
            change_tenant(Tenant.objects.select_for_update(no_key=True).get(pk=tenant.pk), {"email": values["email"]})
            tenant.email = values["email"]
        if printed := {name: values[name] for name in _OF_PROFILE if name in values}:
            change_billing_details(tenant, printed)
        if "rates_contacts" in values:
            try:
                set_rates_contacts(tenant, values["rates_contacts"])
            except Refusal as refusal:
                raise Refusal(refusal.message, field="rates_contacts") from None


def invite_colleague(tenant: Tenant, email: str, name: str = "", is_admin: bool = False) -> tuple[User, str]:
    """Inviting someone again renews the link, unless they have a password: that would let an admin in as them."""
    with acting_for(tenant.pk), transaction.atomic():
        user = User.objects.filter(email=email.strip().lower()).first()
        if user and not (user.tenant_id == tenant.pk and user.is_invited and user.is_active):
            raise Refusal(say("This address cannot be invited, as it is in use. Give another."), field="email")
        if not user and tenant.users.count() >= MOST_USERS:
            raise Refusal(say("You have {count} users, which is the most. Remove one first.", count=MOST_USERS))
        user = user or User(tenant=tenant, email=email)
        user.name, user.role = name or user.name, Role.TENANT_ADMIN if is_admin else Role.TENANT_USER
        return user, people.invite(user)


def remove_colleague(user: User, *, by: User) -> None:
    """With the keys that they issued, of which they may have a copy."""
    if user.pk == by.pk:
        raise Refusal(say("You cannot remove yourself. Ask another admin, or your provider."))
    with acting_for(*filter(None, [user.tenant_id])):
        # A key that sends calls is from when they were on the seller's staff. Revoking it would stop the billing.
        only_read = not any(key.can_write for key in working_keys_from(user))
        people.remove_user(user, by=by, revoke_keys=only_read)


def _profile_of(tenant: Tenant) -> BillingProfile:
    return BillingProfile.objects.filter(tenant=tenant).first() or BillingProfile(tenant=tenant)
