"""Which column of a bank's table holds what. It is asked and answered as for a table of calls."""

import re
from collections.abc import Collection, Mapping, Sequence

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import DAY_FIRST, MONTH_FIRST, BadCell, Row, normalise_header, parse_moment, shown
from cdrs.readers.mapping import Columns, Field, NeedsMapping, places_named, unique_names

FIELDS = {
    "date": Field(
        "Booking date",
        "bookingdate buchungstag buchungsdatum buchung boekingsdatum boekdatum posteddate postingdate completeddate "
        "datecompleted date datum transactiondate dateoperation datedoperation fecha fechaoperacion data "
        "datacontabile valuedate valutadatum wertstellung",
    ),
    "amount": Field("Amount, in and out alike", "amount betrag bedrag montant importe importo umsatz value"),
    "credit": Field(
        "Money in",
        "credit creditamount paidin moneyin in deposit deposits haben gutschrift eingang bij abono entrate",
    ),
    "debit": Field(
        "Money out",
        "debit debitamount paidout moneyout out withdrawal withdrawals soll belastung lastschrift ausgang af cargo "
        "uscite",
    ),
    "side": Field("Credit or debit mark", ""),
    "currency": Field("Currency", "currency ccy wahrung waehrung munt muntsoort devise moneda divisa"),
    "reference": Field(
        "Payer's reference",
        "paymentreference remittanceinformation verwendungszweck mededelingen reference omschrijving communication "
        "concepto causale description transactiondescription memo narrative details label libelle text purpose",
    ),
    "details": Field(
        "More text to search",
        "description transactiondescription details detail memo narrative notes reference omschrijving "
        "betalingskenmerk buchungstext",
    ),
    "payer": Field(
        "Payer's name",
        "payer payername counterparty counterpartyname partnername name naam naamtegenpartij naamomschrijving "
        "auftraggeber auftraggeberempfanger begunstigterzahlungspflichtiger beguenstigterzahlungspflichtiger "
        "namezahlungsbeteiligter sender from payee",
    ),
    # Not "Account" or "IBAN" alone, unless they vary: see `_may_hold`.
    "account": Field(
        "Payer's account",
        "payeraccount payeriban counterpartyaccount counterpartyiban tegenrekening tegenrekeningibanbban "
        "ibanzahlungsbeteiligter kontonummeriban gegenkonto iban bankaccount account accountnumber",
    ),
    "id": Field("Bank's id of the transaction", "transactionid bankreference fitid id"),
    "balance": Field(
        "Balance after it", "balance runningbalance saldo saldonachbuchung saldonamutatie solde kontostand"
    ),
    "status": Field("Status, such as pending", "status state info"),
}
SIDES = {
    **dict.fromkeys(("c", "cr", "crdt", "credit", "h", "haben", "bij", "in"), 1),
    **dict.fromkeys(("d", "dr", "db", "dbit", "debit", "debet", "s", "soll", "af", "out"), -1),
}
MONEY_FIELDS = ("amount", "credit", "debit")

_SUFFIX = re.compile(r"(?:in)?(?:eur|usd|gbp|chf|cad|aud|pln|sek|nok|dkk|utc|(?:dd|mm|yy|tt|jj){3,4})?")
_MAY_BE_OUR_OWN = ("iban", "bankaccount", "account", "accountnumber")
_SAMPLE_ROWS = 20


class NeedsStatementMapping(NeedsMapping):
    def __init__(self, name: str, columns: Columns) -> None:
        self.columns, self.fingerprint, self.proposal = columns, columns.fingerprint, propose(columns)
        text = f"{name} is a table with the columns {', '.join(map(shown, columns.names[:40]))}. "
        if what_is_wrong(self.proposal):
            question = Question("columns", text + 'Say which hold what, like "date=Date,amount=Sum,reference=Text".')
        else:
            choice = (mapping_text(self.proposal), "Use the proposed columns")
            question = Question("columns", text + "Confirm or correct which hold what.", (choice,))
        NeedsAnswers.__init__(self, [question])


def mapping_text(mapping: Mapping[str, str]) -> str:
    return ",".join(f"{field}={mapping[field]}" for field in FIELDS if mapping.get(field))


def labelled(text: str) -> list[str]:
    """A `mapping_text` in words."""
    _, *parts = re.split(f"(?:^|,)({'|'.join(FIELDS)})=", text)
    return [f"{FIELDS[field].label}: {column}" for field, column in zip(parts[::2], parts[1::2], strict=True)]


def find_columns(head: Sequence[Row]) -> Columns | None:
    rows = [(number, cells) for number, cells in head if sum(1 for cell in cells if cell.strip()) >= 2]
    headers = [(_known_names(cells), -number, cells) for number, cells in rows if not _is_data(cells)]
    known, line, names = max(headers, default=(0, 0, []))
    line = -line
    if known < 2:
        first = next((at for at, (_, cells) in enumerate(rows) if _is_data(cells)), None)
        if first is None:
            return None
        has_header = first and len(rows[first - 1][1]) >= len(rows[first][1])
        line, names = rows[first - 1] if has_header else (0, [""] * len(rows[first][1]))
    sample = [tuple(cells) for number, cells in rows if number > line and _is_data(cells)]
    return Columns(line, unique_names(names), tuple(sample[:_SAMPLE_ROWS]))


def propose(columns: Columns) -> dict[str, str]:
    keys = [normalise_header(name) for name in columns.names]
    found: dict[str, int] = {}
    for index in range(len(keys)):
        if (cells := columns.cells(index)) and all(normalise_header(cell) in SIDES for cell in cells):
            found.setdefault("side", index)
    for field, about in FIELDS.items():
        for name in about.names.split():
            for index, key in enumerate(keys):
                is_named = key.startswith(name) and _SUFFIX.fullmatch(key[len(name) :])
                if is_named and index not in found.values() and _may_hold(name, columns.cells(index)):
                    found.setdefault(field, index)
    unused = ("amount", "side") if {"credit", "debit"} <= set(found) else ("credit", "debit") * ("amount" in found)
    return {field: columns.names[index] for field, index in found.items() if field not in unused}


def resolve(text: str, columns: Columns, file_name: str) -> dict[str, int]:
    mapping = places_named(text, columns, file_name, FIELDS, "a statement")
    if problem := what_is_wrong(mapping):
        raise Refusal(problem, field="columns")
    if len(set(mapping.values())) < len(mapping):
        raise Refusal("One column is named for two things. Give each its own.", field="columns")
    return mapping


def what_is_wrong(mapped: Collection[str]) -> str | None:
    if "date" not in mapped:
        return "Say which column has the booking date."
    if ("amount" in mapped) == ("credit" in mapped) or ("amount" in mapped and "debit" in mapped):
        return "Name either the amount's column, or those of money in (credit) and money out (debit)."
    return None


def is_date(cell: str) -> bool:
    for order in (DAY_FIRST, MONTH_FIRST):
        try:
            return bool(parse_moment(cell, order))
        except BadCell:
            continue
    return False


def _is_data(cells: Sequence[str]) -> bool:
    return sum(any(map(str.isdigit, cell)) for cell in cells[:100]) >= 2 and any(map(is_date, cells[:100]))


def _known_names(cells: Sequence[str]) -> int:
    keys = {normalise_header(cell[:200]) for cell in cells[:500]}
    return sum(not keys.isdisjoint(field.names.split()) for field in FIELDS.values())


def _may_hold(name: str, cells: list[str]) -> bool:
    """Our own account, taken for the payer's, would send every payment to one customer."""
    return name not in _MAY_BE_OUR_OWN or len(set(cells)) > 1
