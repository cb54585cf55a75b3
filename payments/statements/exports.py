from payments.models import BankLine
from payments.statements.filters import BankLineApiFilters, BankLineFilters
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, checked, sheet_of
from tenants.viewer import Viewer

_COLUMNS: Columns = {
    "Statement": "statement.name",
    "Day": "day",
    "Amount": "amount",
    "Currency": "currency",
    "Payer": "payer",
    "Payer's account": "payer_account",
    "Reference": "text",
    "State": lambda line: line.get_state_display(),
    "Note": "note",
}


def bank_lines(viewer: Viewer, query: Query) -> Sheet:
    rows = checked(BankLineFilters(query)).narrow(checked(BankLineApiFilters(query)).narrow(viewer.rows(BankLine)))
    return sheet_of(rows.select_related("statement").order_by("id"), _COLUMNS)


LISTS = {"bank-lines": ExportableList("Bank lines", bank_lines, capability=Can.READ_RECEIVABLES)}
