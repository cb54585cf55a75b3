"""One list of transactions, written as each kind of bank would."""

import csv
import io
from decimal import Decimal
from typing import NamedTuple

from payments.statements.importing import import_statement
from tenants.models import Seller

OURS, ACME, GLOBEX = "DE89370400440532013000", "NL91ABNA0417164300", "GB29NWBK60161331926819"


class Line(NamedTuple):
    amount: str
    text: str = ""
    account: str = ""
    day: int = 2  # of April 2026
    is_return: bool = False
    payer: str = "A Payer"


def _closing(lines, opening):
    return Decimal(opening) + sum(Decimal(line.amount) for line in lines)


def camt(*lines, opening="100.00", currency="USD", own=OURS):
    def amount(value):
        side = "DBIT" if Decimal(value) < 0 else "CRDT"
        return f'<Amt Ccy="{currency}">{abs(Decimal(value))}</Amt><CdtDbtInd>{side}</CdtDbtInd>'

    balances = "".join(
        f"<Bal><Tp><CdOrPrtry><Cd>{code}</Cd></CdOrPrtry></Tp>{amount(value)}</Bal>\n"
        for code, value in (("OPBD", opening), ("CLBD", _closing(lines, opening)))
    )
    entries = "".join(
        f"<Ntry>{amount(line.amount)}<RvslInd>{str(line.is_return).lower()}</RvslInd><Sts>BOOK</Sts>"
        f"<BookgDt><Dt>2026-04-{line.day:02}</Dt></BookgDt><NtryDtls><TxDtls><RltdPties><Dbtr><Nm>{line.payer}</Nm>"
        f"</Dbtr><DbtrAcct><Id><IBAN>{line.account}</IBAN></Id></DbtrAcct></RltdPties>"
        f"<RmtInf><Ustrd>{line.text}</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>\n"
        for line in lines
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02">'
        f"<BkToCstmrStmt><Stmt><Acct><Id><IBAN>{own}</IBAN></Id></Acct>\n{balances}{entries}</Stmt></BkToCstmrStmt>"
        "</Document>\n"
    )


def mt940(*lines, opening="100.00"):
    def amount(value, middle=""):
        return f"{'D' if Decimal(value) < 0 else 'C'}{middle}{abs(Decimal(value)):.2f}".replace(".", ",")

    fields = [":20:STARTUMS", f":25:{OURS}", ":28C:1/1", f":60F:{amount(opening, '260401USD')}"]
    for line in lines:
        fields.append(f":61:2604{line.day:02}04{line.day:02}{amount(line.amount)}NTRFNONREF")
        fields.append(f":86:{109 if line.is_return else 166}?00SEPA?20SVWZ+{line.text}?31{line.account}?32{line.payer}")
    return "\r\n".join([*fields, f":62F:{amount(_closing(lines, opening), '260402USD')}", "-", ""])


def table(*lines):
    text = io.StringIO()
    rows = [[f"2026-04-{line.day:02}", line.amount, line.payer, line.account, line.text] for line in lines]
    csv.writer(text).writerows([["Date", "Amount", "Payer", "Payer IBAN", "Reference"], *rows])
    return text.getvalue()


def send(text, seller=None, **options):
    file = io.BytesIO(text.encode())
    return import_statement(seller or Seller.objects.get(pk=1), file, "bank", {"columns": "proposed"}, **options)


def counts(outcome):
    return tuple(outcome.counts[key] for key in ("matched", "waiting", "duplicates"))
