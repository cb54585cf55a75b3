from collections.abc import Iterator

from django.db.models import Count, Q
from django.template.defaultfilters import pluralize
from django.urls import reverse

from billing_portal.languages import counted
from billing_portal.ui.concerns import Concern
from invoices.documents.periods import today
from invoices.models import Invoice
from invoices.tax.abroad import prepaid_and_undecided
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.sellers import seller_url
from tenants.viewer import Viewer

_MOST_NAMED = 3


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    own = {"tenant": tenant.pk} if tenant else {}
    overdue, draft, unsent = Q(amount_due__gt=0, due_on__lt=today()), Q(serial=None), Q(email_problem__isnull=False)
    in_its_books = Q(issuer__wholesale_tenant=None) if viewer.is_operator and not tenant else Q()
    counts = (
        Invoice.objects.visible_to(viewer)
        .filter(overdue | draft | unsent, in_its_books, **own)
        .aggregate(
            overdue=Count("pk", filter=overdue), draft=Count("pk", filter=draft), unsent=Count("pk", filter=unsent)
        )
    )

    def url(status: str) -> str:
        return reverse("invoices:list", query={"status": status, **own})

    if count := counts["overdue"]:
        yield Concern(
            "Overdue",
            counted("{count} invoice is overdue", "{count} invoices are overdue", count),
            url("overdue"),
            "bad",
        )
    if count := counts["draft"]:
        yield Concern("Drafts", f"{count:,} draft{pluralize(count, ' is,s are')} waiting to be issued", url("draft"))
    if viewer.is_staff and (count := counts["unsent"]):
        yield Concern("Email", f"{count:,} invoice{pluralize(count)} could not be emailed", url("unsent"))
    if viewer.can(Can.MANAGE_INVOICES):
        yield from _taxed_abroad(viewer, tenant)
    for seller in viewer.sellers().filter(numbering__is_paused=True).order_by("pk") if not tenant else ():
        whose = "" if seller.pk == viewer.seller_id else f" for {seller}"
        text = f"Issuing is paused{whose} until you confirm the last invoice number sent"
        yield Concern("Restored", text, seller_url("invoices:settings", seller.pk), "bad")


def _taxed_abroad(viewer: Viewer, tenant: Tenant | None) -> Iterator[Concern]:
    """A customer that tops up by itself is taxed with nobody looking."""
    tenants = viewer.tenants().filter(pk=tenant.pk) if tenant else viewer.tenants()
    if viewer.is_operator and not tenant:
        tenants = tenants.filter(seller__wholesale_tenant=None)
    for pk, name in prepaid_and_undecided(tenants).order_by("pk").values_list("pk", "name")[:_MOST_NAMED]:
        text = f"{name} is abroad and prepaid, so its top-ups bear your standard rates until you choose its tax"
        yield Concern("Tax", text, reverse("invoices:profile", args=[pk]))
