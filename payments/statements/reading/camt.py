"""ISO 20022 camt.053, in any of its versions."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from billing_portal.errors import Refusal
from billing_portal.tables import BadCell, parse_moment, shown
from payments.statements.reading.records import Statement, Transaction, account_number

_MOST_TAGS = 2_000_000
_AMOUNT = re.compile(r"\+?(?:[0-9]{1,18}(?:\.[0-9]{0,9})?|\.[0-9]{1,9})")
_RETURN_CODES = {"UPDD", "RRTN", "PRDD", "UPCQ"}


def read_camt(name: str, text: str) -> Iterator[Statement]:
    statements = _parse(name, text).findall(".//BkToCstmrStmt/Stmt")
    if not statements:
        raise Refusal(f"{name} is XML, but holds no camt.053 statement. Export camt.053, MT940 or CSV from your bank.")
    for position, element in enumerate(statements, 1):
        yield _statement(name if len(statements) == 1 else f"{name}, statement {position}", element)


def _parse(name: str, text: str) -> Element:
    if text.count("<") > _MOST_TAGS:
        raise Refusal(f"{name} has more than the limit of {_MOST_TAGS:,} tags. Export fewer days.")
    try:
        # The text is decoded already, whatever its declaration says.
        root: Element = fromstring(re.sub(r"\A\s*<\?xml[^>]*>", "", text), forbid_dtd=True)
    except ParseError as error:
        raise Refusal(f"{name}, line {error.position[0]}: the XML is damaged or cut off. Download it again.") from None
    except DefusedXmlException:
        raise Refusal(f"{name} declares a document type, which no camt.053 does. Download it again.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _statement(name: str, element: Element) -> Statement:
    place = "balances"
    try:
        balances = [(_text(each, "Tp/CdOrPrtry/Cd"), each) for each in element.findall("Bal")]
        # A statement in pages has interim balances where one page ends and the next begins.
        opening = next((each for code in ("OPBD", "PRCD", "ITBD") for its, each in balances if its == code), None)
        later = [(its, each) for its, each in reversed(balances) if each is not opening]
        closing = next((each for code in ("CLBD", "ITBD") for its, each in later if its == code), None)
        currencies = (each.get("Ccy", "") for path in ("Bal/Amt", "Ntry/Amt") for each in element.iterfind(path))
        currency = next(currencies, "") or _text(element, "Acct/Ccy")
        statement = Statement(name, "camt.053", currency, account_number(_account(element, "Acct")))
        if opening is not None and closing is not None:
            statement.opening, statement.closing = _signed(opening, currency), _signed(closing, currency)
        for position, entry in enumerate(element.iterfind("Ntry"), 1):
            place = f"entry {position}"
            if (_text(entry, "Sts/Cd", "Sts/Prtry", "Sts") or "BOOK").upper() == "BOOK":
                statement.transactions += _transactions(place, entry, currency)
            else:
                statement.pending += 1
    except BadCell as error:
        raise Refusal(f"{name}, {place}: {error}. Download the statement again.") from None
    return statement


def _transactions(place: str, entry: Element, currency: str) -> list[Transaction]:
    total, details = _signed(entry, currency), entry.findall("NtryDtls/TxDtls")
    if len(details) < 2:
        detail = details[0] if details else Element("TxDtls")
        return [_transaction(place, entry, detail, total, _text(entry, "AddtlNtryInf"))]
    for path in ("Amt", "AmtDtls/TxAmt/Amt", "AmtDtls/CntrValAmt/Amt", "AmtDtls/InstdAmt/Amt"):
        if all((part := each.find(path)) is not None and part.get("Ccy") == currency for each in details):
            amounts = [_signed(each, currency, path, _text(entry, "CdtDbtInd")) for each in details]
            if sum(amounts) == total:
                return [_transaction(place, entry, *pair) for pair in zip(details, amounts, strict=True)]
    # Its payers' references are left out, or the whole sum would go to one of them.
    return [_transaction(place, entry, Element("TxDtls"), total, "A batch whose parts do not add up to it")]


def _transaction(place: str, entry: Element, detail: Element, amount: Decimal, note: str = "") -> Transaction:
    is_return = (
        _text(entry, "RvslInd").lower() in ("true", "1")
        or detail.find("RtrInf") is not None
        or any(_text(each, "BkTxCd/Domn/Fmly/SubFmlyCd") in _RETURN_CODES for each in (entry, detail))
    )
    # In a return, most banks keep the parties of the first payment. Some swap them, or give only the other one.
    sides = ["Dbtr", "Cdtr"] if (amount > 0) != is_return else ["Cdtr", "Dbtr"]
    parties = [
        (
            _text(detail, f"RltdPties/{side}/Nm", f"RltdPties/{side}/Pty/Nm"),
            _account(detail, f"RltdPties/{side}Acct"),
        )
        for side in sides[: 1 + is_return]
    ]
    payer, account = next(filter(any, parties), ("", ""))
    paths = ("Ustrd", "Strd/CdtrRefInf/Ref", "Strd/RfrdDocInf/Nb", "Strd/AddtlRmtInf")
    said = " ".join(each.text or "" for path in paths for each in detail.iterfind(f"RmtInf/{path}")).strip()
    return Transaction(
        place,
        _day(entry),
        amount,
        text=said or _text(detail, "AddtlTxInf") or note,
        payer=payer,
        payer_account=account,
        bank_reference=_text(detail, "Refs/AcctSvcrRef") or _text(entry, "AcctSvcrRef"),
        end_to_end_id=_text(detail, "Refs/EndToEndId"),
        is_return=is_return,
    )


def _signed(element: Element, currency: str, path: str = "Amt", usual_side: str = "") -> Decimal:
    amount, written = element.find(path), _text(element, path)
    if amount is None or not _AMOUNT.fullmatch(written):
        raise BadCell(f"{shown(written)} is not an amount")
    if amount.get("Ccy", currency) != currency:
        raise BadCell(f"the amount is in {shown(amount.get('Ccy', ''))}, and the account in {shown(currency)}")
    side = _text(element, "CdtDbtInd") or usual_side
    if side not in ("CRDT", "DBIT"):
        raise BadCell(f"{shown(side)} is neither CRDT nor DBIT")
    return Decimal(written) if side == "CRDT" else -Decimal(written)


def _day(entry: Element) -> date:
    return parse_moment(_text(entry, "BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm")[:10]).date()


def _account(element: Element, path: str) -> str:
    return _text(element, f"{path}/Id/IBAN", f"{path}/Id/Othr/Id")


def _text(element: Element, *paths: str) -> str:
    """Of the first path that has any."""
    return next((text for path in paths if (text := element.findtext(path, "").strip())), "")
