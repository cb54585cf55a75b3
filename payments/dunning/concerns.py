from collections.abc import Iterator

from django.conf import settings
from django.db.models import F, Q
from django.db.models.functions import Coalesce
from django.template.defaultfilters import pluralize

from billing_portal.ui.concerns import Concern
from invoices.documents.periods import today
from invoices.models import Delivery, Invoice
from payments.dunning.debtors import WAIT_AFTER_A_REFUSAL
from payments.models import DunningAction, DunningPolicy, HoldKind
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.sellers import seller_url
from tenants.viewer import Viewer


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    """A debtor that cannot be written to is never warned, and so never suspended."""
    if tenant or not viewer.can(Can.READ_RECEIVABLES):
        return
    for policy in viewer.rows(DunningPolicy).filter(is_on=True).select_related("seller").order_by("pk"):
        whose = "" if policy.pk == viewer.seller_id else f" of {policy.seller}"
        if policy.problem or not settings.EMAIL_IS_CONFIGURED:
            text = f"The ladder{whose} cannot send its emails"
            yield Concern("Dunning", text, seller_url("payments:dunning", policy.pk), "bad")
            continue
        overdue = viewer.rows(Invoice.objects.overdue()).filter(issuer=policy.pk, dunning_hold=None)
        debtors = viewer.tenants().filter(pk__in=overdue.values("tenant_id"))
        debtors = debtors.exclude(dunning_holds__kind=HoldKind.EXEMPT)
        refused = viewer.rows(DunningAction).filter(
            taken_on__gte=today() - WAIT_AFTER_A_REFUSAL,
            delivery=Delivery.FAILED,
            address=Coalesce(F("tenant__billing_profile__recipients__0"), F("tenant__email")),
        )
        for page, why, which in (
            ("payments:dunning", "no email address", Q(email="", billing_profile__recipients__0__isnull=True)),
            ("payments:dunning-history", "an email that was not sent", Q(pk__in=refused.values("tenant_id"))),
        ):
            if count := debtors.filter(which).count():
                text = f"{count:,} debtor{pluralize(count)}{whose} {pluralize(count, 'has,have')} {why}"
                yield Concern("Dunning", text, seller_url(page, policy.pk))
