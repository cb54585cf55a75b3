"""What the books put on the overview's list of things that need attention."""

from collections.abc import Iterator

from django.template.defaultfilters import pluralize
from django.urls import reverse

from billing_portal.ui.concerns import Concern
from console.verify.models import BooksCheck
from tenants.models import Tenant
from tenants.viewer import Viewer


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if not viewer.is_operator or tenant:
        return
    if count := BooksCheck.objects.order_by("-pk").values_list("fault_count", flat=True).first():
        text = f"The last books check found {count:,} fault{pluralize(count)}"
        yield Concern("Books", text, reverse("console:books-check"), "bad")
