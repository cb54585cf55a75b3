from rating.models import Supplier
from reports.exports.sheet import Columns, Query, Sheet, sheet_of
from tenants.viewer import Viewer

_COLUMNS: Columns = {
    "Name": "name",
    "Currency": "currency",
    "Trunks": lambda supplier: ", ".join(supplier.trunks),
    "Addresses": lambda supplier: ", ".join(supplier.addresses),
}


def suppliers(viewer: Viewer, query: Query) -> Sheet:
    return sheet_of(Supplier.objects.select_related("deck").order_by("name"), _COLUMNS)
