"""What must hold between a seller and its tenants, whichever of the two is saved."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from django.db.models import Exists, OuterRef, Q

from billing_portal.errors import Refusal
from tenants.isolation.contexts import public_context
from tenants.models.relations import relations_to, rows_in

if TYPE_CHECKING:
    from tenants.models.sellers import Seller
    from tenants.models.tenants import Tenant


def history_of(tenant: "Tenant") -> str | None:
    """The name of rows that tie it to its seller for good: those that fix its currency, but for its own prices."""
    for relation in _histories(type(tenant)):
        if rows_in(relation, tenant).exists():
            return str(relation.related_model._meta.verbose_name_plural)
    return None


def has_history(tenants: "type[Tenant]") -> Q:
    """`history_of`, for a query of tenants."""
    found = (
        each.related_model._base_manager.filter(**{each.field.name: OuterRef("pk")}) for each in _histories(tenants)
    )
    return Q(*map(Exists, found), _connector=Q.OR)


def _histories(tenants: "type[Tenant]") -> Iterator[Any]:
    for relation in relations_to(tenants):
        model = relation.related_model
        if getattr(model, "fixes_tenant_seller", getattr(model, "fixes_tenant_currency", False)):
            yield relation


def check_move(tenant: "Tenant") -> None:
    """A model whose rows join a tenant to something of its seller's says so in `ties_to_seller(rows)`."""
    if what := history_of(tenant):
        raise Refusal(
            f"{tenant.name} already has {what}, so its seller is fixed. Create a new tenant under the other seller.",
            field="seller_id",
        )
    for relation in relations_to(type(tenant)):
        ties = getattr(relation.related_model, "ties_to_seller", None)
        if ties and (remedy := ties(rows_in(relation, tenant))):
            raise Refusal(f"{tenant.name} cannot change seller yet. {remedy}", field="seller_id")


@public_context()
def check_tenant(tenant: "Tenant", seller: "Seller") -> None:
    if wholesale := seller.wholesale_tenant:
        if _reseller_with(tenant, seller):
            message = f"{tenant.name} is a reseller's wholesale tenant, and resellers have no sub-resellers."
            raise Refusal(f"{message} Keep it as your own customer.", field="seller_id")
        if tenant.currency != wholesale.currency:
            message = f"{seller} buys in {wholesale.currency}, so its customers pay in {wholesale.currency} too."
            raise Refusal(message, field="currency")
        if tenant.partner_id:
            message = f"A customer of the reseller {seller} earns no partner a commission. Leave the partner out."
            raise Refusal(message, field="partner_id")
    reseller = _reseller_with(tenant, seller)
    if reseller and (currency := _other_currency(reseller, tenant.currency)):
        message = f"{reseller} sells in {currency}, and must buy in the same currency. Keep {currency}."
        raise Refusal(message, field="currency")


def check_wholesale_change(seller: "Seller") -> None:
    """Its tenants' books were kept at one level or at two, and stay so."""
    field, wholesale = "wholesale_tenant_id", seller.wholesale_tenant
    if seller.is_operator:
        raise Refusal("The operator buys from no other seller. Create a new seller for the reseller.", field=field)
    if wholesale and (other := _reseller_with(wholesale, seller)) and other != seller:
        raise Refusal(f"{wholesale} is the wholesale tenant of {other}. Choose another tenant.", field=field)
    if wholesale and (wholesale.seller_id == seller.pk or wholesale.seller.is_reseller):
        message = f"{wholesale} is a customer of {wholesale.seller}, and resellers have no sub-resellers."
        raise Refusal(f"{message} Choose a customer of your own.", field=field)
    if seller.pk is None:
        return
    if not wholesale and seller.users.exists():
        raise Refusal(f"{seller} has users of its own, which only a reseller can. Remove them first.", field=field)
    for tenant in seller.tenants.order_by("pk").iterator():
        if what := history_of(tenant):
            message = f"{tenant} already has {what}, so whom {seller} buys from is fixed. Create a new seller."
            raise Refusal(message, field=field)
        if wholesale:
            try:
                check_tenant(tenant, seller)
            except Refusal as refusal:
                raise Refusal(f"{tenant} does not fit. {refusal.message}", field=field) from refusal
    if wholesale and (currency := _other_currency(seller, wholesale.currency)):
        message = f"{seller} has prices in {currency}, and {wholesale} pays in {wholesale.currency}."
        raise Refusal(f"{message} Both levels use one currency.", field=field)


def _reseller_with(tenant: "Tenant", any_seller: "Seller") -> "Seller | None":
    return type(any_seller).objects.filter(wholesale_tenant=tenant.pk).first() if tenant.pk else None


def _other_currency(seller: "Seller", currency: str) -> str | None:
    """Of its tenants, decks, plans or anything else that has one."""
    for relation in relations_to(type(seller)):
        if any(field.name == "currency" for field in relation.related_model._meta.fields):
            others = rows_in(relation, seller).exclude(currency=currency)
            if other := others.values_list("currency", flat=True).first():
                return str(other)
    return None
