from payments.models import StatementUpload
from tests.payments.statements.bank_files import Line, camt, send
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, Route, each


def populate(side):
    file = camt(Line("0.01", side.mark), own=side.number)
    outcome = send(file)
    side.bank_statement, side.bank_line = outcome.statement, outcome.lines[0]
    side.statement_upload = StatementUpload.objects.create(name=side.mark, content=file.encode())


ROUTES = {
    **each("statements bank-queue", Route(OPERATORS), "payments:"),
    "payments:upload-statement": Route(ADMIN),
    "payments:preview-statement": Route(ADMIN, pk="statement_upload.pk"),
    "payments:statement": Route(OPERATORS, pk="bank_statement.pk"),
    "payments:undo-statement": Route(ADMIN, pk="bank_statement.pk"),
    "payments:bank-line": Route(OPERATORS, pk="bank_line.pk"),
    "payments:reopen-bank-line": Route(ADMIN, pk="bank_line.pk"),
    **each("api-bank-statement-list api-bank-line-list", Route(OPERATORS)),
    "api-bank-statement-detail": Route(OPERATORS, pk="bank_statement.pk"),
    "api-bank-statement-undo": Route(NOBODY, pk="bank_statement.pk"),
    **each("detail suggestions", Route(OPERATORS, pk="bank_line.pk"), "api-bank-line-"),
    **each("place ignore reopen", Route(NOBODY, pk="bank_line.pk"), "api-bank-line-"),
}
