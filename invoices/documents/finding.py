from invoices.models import Invoice
from tenants.viewer import Viewer


def find_invoices(viewer: Viewer, text: str, limit: int) -> list[Invoice]:
    """For the search box: the newest documents whose number holds the text."""
    found = Invoice.objects.visible_to(viewer).filter(number__icontains=text)
    return list(found.without_lines().select_related("tenant").order_by("-issued_on", "-serial")[:limit])
