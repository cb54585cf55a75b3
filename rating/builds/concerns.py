"""What in the weekly routine needs attention: a build that waits, and rate notices that did not go out."""

from collections.abc import Iterator

from django.db.models import Count, Q
from django.template.defaultfilters import pluralize
from django.urls import reverse

from billing_portal.ui.concerns import Concern
from rating.builds.rebuilding import waiting_builds
from rating.models import PriceNotice, RateImport
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import Viewer


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if not viewer.can(Can.READ_RATE_IMPORTS) or tenant:
        return
    # A reseller's prices are for the reseller to decide.
    own = Q(deck__seller__wholesale_tenant=None) if viewer.is_operator else Q()
    for build in viewer.rows(waiting_builds()).filter(own):
        warnings = len(build.report["warnings"]) if build.report else 0
        text = f"A new build of {build.deck} waits" if build.report else f"{build.deck} could not be built again"
        text += f", with {warnings} warning{pluralize(warnings)}" if warnings else ""
        yield Concern("Prices", text, build.get_absolute_url())
    still_owed = Q(rate_import__state=RateImport.State.APPLIED) | Q(is_withdrawal=True)
    unsent = viewer.rows(PriceNotice).exclude(problem="").filter(still_owed)
    for pk, count in unsent.values_list("rate_import_id").annotate(count=Count("id")).order_by("-rate_import_id")[:3]:
        text = f"{count:,} rate notice{pluralize(count)} could not be sent"
        yield Concern("Prices", text, reverse("rating:import", args=[pk]))
