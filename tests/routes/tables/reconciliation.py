from io import BytesIO

from reports.models import Reconciliation
from reports.reconciliation.checking import check_bill
from tests.routes.rules import ADMIN, OPERATORS, Route, each


def populate(side):
    side.bill = Reconciliation(supplier=side.call.supplier, name=f"{side.mark}.csv", options={"columns": "proposed"})
    check_bill(side.bill, BytesIO(b"Call time,Called number,Duration\n2026-03-02 10:00:00,+441134960114,60\n"))


ROUTES = {
    "reconciliation:list": Route(OPERATORS),
    **each("detail csv xlsx", Route(OPERATORS, pk="bill.pk"), "reconciliation:"),
    "reconciliation:delete": Route(ADMIN, pk="bill.pk"),
}
