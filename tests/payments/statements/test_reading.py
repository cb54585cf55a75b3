import io
from datetime import date
from decimal import Decimal
from random import Random

import pytest

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from billing_portal.tables import write_xlsx
from invoices.models import Invoice
from payments.statements.reading.files import read_bank_file
from payments.statements.references import mentions_in
from tests.payments.statements.bank_files import ACME, Line, camt, mt940, table

LINES = (Line("1234.50", "INV-00012", ACME, 1, payer="Müller"), Line("-7.05", "Fee"))


def read(content, **answers):
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    statements = read_bank_file(file, "bank", {"columns": "proposed", **answers}, lambda _: {"currency": "USD"})
    return [each for statement in statements.statements for each in statement.transactions]


def amounts(content, **answers):
    return [f"{each.amount:.2f}" for each in read(content, **answers)]


@pytest.mark.parametrize("write", [camt, mt940, table])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_every_format_gives_the_same_transactions(write, encoding):
    first, second = read(write(*LINES).encode(encoding))
    assert (first.day, first.amount, first.text) == (date(2026, 4, 1), Decimal("1234.50"), "INV-00012")
    assert (first.payer, first.payer_account, second.amount) == ("Müller", ACME, Decimal("-7.05"))


def test_a_workbook_is_read():
    file = io.BytesIO()
    write_xlsx(file, ["Date", "Amount", "Reference"], [[date(2026, 4, 1), Decimal("1234.5"), "INV-00012"]])
    assert amounts(file.getvalue()) == ["1234.50"]


@pytest.mark.parametrize(
    "text",
    [
        "Konto;123\n\nBuchungstag;Verwendungszweck;Betrag\n14.04.2026;b;-7,05\n13.04.2026;a;1.234,50\nSumme;;1.227,45\n",
        'Date,Memo,Paid in,Paid out\n13/04/2026,a,"1,234.50",\n14/04/2026,b,,7.05\n',
        "Datum;Af Bij;Bedrag (EUR);Mededelingen\n20260413;Bij;1234,50;a\n20260414;Af;7,05;b\n",
        'Date,Amount,Memo\n04/13/2026,"$1,234.50",a\n04/14/2026,($7.05),b\n',
        "Date,Amount,Memo\n2026-04-13,1234.50 CR,a\n2026-04-14,7.05-,b\n",
        "Date,Amount,Status\n2026-04-13,1234.50,Completed\n2026-04-14,-7.05,\n2026-04-14,99.00,Pending\n",
        "Date,Amount,Balance\n2026-04-13,-7.05,1237.45\n2026-04-13,1234.50,1244.50\n",
    ],
)
def test_banks_ways_of_writing_a_table(text):
    assert amounts(text) == ["1234.50", "-7.05"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (camt(*LINES).replace("1327.45", "1327.46"), "lead to 1327.45, but it closes at 1327.46"),
        (mt940(*LINES).replace("1327,45", "1327,46"), "lead to 1327.45, but it closes at 1327.46"),
        (mt940(*LINES).partition(":62F:")[0], "no closing balance"),
        (camt(*LINES)[:-40], "damaged or cut off"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "document type"),
        ("Date,Amount,Balance\n2026-04-01,5.00,15.00\n2026-04-02,5.00,25.00\n", "balance at line 3"),
        ("Date,Text,Amount\n,Opening balance,1.00\n2026-04-01,a,5.00\n,Closing balance,7.00\n", "does not add up"),
        ("Date,Memo,Amount\n2026-04-01,a,1,234.50\n", "line 2: it has 4 cells"),
        ("Date,Memo,Amount\n2026-04-01,a,1.00\n2026-04-31,Total Telecom,2.00\n", "line 3: .* not a date"),
        ("Date,Memo,Amount\n2026-04-01,a,1.00\n2026-04-02,b,0.125\n", "line 3: 0.125 is not an amount in USD"),
    ],
    ids=range(10),
)
def test_what_cannot_be_trusted_is_refused_whole(text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text)


def test_a_table_with_two_readings_asks():
    text = "Date;Amount;Memo\n01/04/2026;1.250;a\n"
    with pytest.raises(NeedsAnswers) as asked:
        read(text)
    assert [each.key for each in asked.value.questions] == ["date_order", "decimal_mark"]
    (line,) = read(text, date_order="day-first", decimal_mark=",")
    assert (line.day, line.amount) == (date(2026, 4, 1), 1250)


def test_a_statement_in_a_withdrawn_currency_is_left_out_with_a_warning():
    file = read_bank_file(io.BytesIO((mt940(*LINES).replace("USD", "DEM") + mt940(*LINES)).encode()), "bank", {})
    assert [each.currency for each in file.statements] == ["USD"]
    assert file.warnings == ["bank: the statement at line 1 is left out: DEM is not a currency in use."]


def test_a_batch_is_split_only_if_its_parts_add_up():
    def batch(*parts):
        details = "".join(
            f'<TxDtls><Amt Ccy="USD">{part}</Amt><RmtInf><Ustrd>INV-1</Ustrd></RmtInf></TxDtls>' for part in parts
        )
        start, _, rest = camt(Line("30.00")).partition("<TxDtls>")
        return start + details + rest.partition("</TxDtls>")[2]

    assert amounts(batch(10, 20)) == ["10.00", "20.00"]
    assert [(each.amount, "INV" in each.text) for each in read(batch(10, 21))] == [(30, False)]


def test_mt940_reversals_wrapped_references_and_new_year():
    text = (
        ":20:A\n:25:1\n:60F:C251231EUR10,\n:61:2512310102RC4,NTRFNONREF\n"
        ":86:/EREF/X1//CNTP/NL91ABNA0417164300/ABNANL2A/Acme//REMI/USTD//INV-0\n0012/\n:62F:C260102EUR6,\n"
    )
    (line,) = read(text)
    assert (line.day, line.amount, line.is_return) == (date(2026, 1, 2), -4, True)
    assert (line.text, line.payer_account, line.end_to_end_id) == ("INV-00012", ACME, "X1")


@pytest.mark.parametrize("write", [camt, mt940, table])
def test_a_damaged_file_is_refused_or_still_adds_up(write):
    random, whole = Random(940), write(*LINES).encode()
    pieces = [
        b"",
        b"\0",
        b"\n",
        b'"',
        b",",
        b"-",
        b"9" * 40,
        b"<",
        b":61:",
        b":86:",
        b"?",
        b"\xff",
        b"e9",
        "²".encode(),
    ]
    refused = 0
    for _ in range(300):
        damaged = bytearray(whole)
        for _ in range(random.randint(1, 2)):
            at = random.randrange(len(damaged))
            damaged[at : at + random.choice((0, 1, 1, 5, 30))] = random.choice(pieces)
        try:
            lines = read(bytes(damaged))
        except Refusal:
            refused += 1
        else:
            assert write is table or sum(each.amount for each in lines) == Decimal("1227.45"), damaged
    assert 0 < refused < 300


@pytest.mark.parametrize(
    ("pattern", "typed", "sure"),
    [
        *(
            ("INV-{:05}", typed, [12])
            for typed in ("inv 00012", "INV00012", "Inv.Nr. 12", "Rechnung 00012", "ＩＮＶ-12")
        ),
        ("INV-{:05}", "INV-00012/INV-00013", [12, 13]),
        ("INV-{:05}", "inv 00013, 00012 and 14", [13, 12, 14]),
        *(("INV-{:05}", typed, []) for typed in ("INV-000123", "inv 12.03.2026", "customer 00012", "XINV-00012", "12")),
        *(("INV-2026-{:04}", typed, [12]) for typed in ("inv20260012", "INV 2026/12", "invoice 2026-0012")),
        ("INV-2026-{:04}", "INV-2025-0012", []),
        ("{:05}", "invoice no 00012", [12]),
        ("{:05}", "flat 12", []),
    ],
)
def test_an_invoice_number_is_found_however_it_was_typed(pattern, typed, sure):
    invoices = {n: Invoice(pk=n, serial=n, number=pattern.format(n), tenant_id=1, amount_due=1) for n in (12, 13, 14)}
    assert [each.invoice.serial for each in mentions_in(typed, invoices) if each.is_sure] == sure
