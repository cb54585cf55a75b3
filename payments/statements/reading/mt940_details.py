"""Field 86 of MT940, which each country's banks fill in their own way."""

import re
from typing import NamedTuple

from payments.statements.reading.records import IBAN

_NUMBERED = re.compile(r"[0-9]{3}([?>~<])[0-9]{2}")
_SEPA_KEY = re.compile(r"(EREF|KREF|MREF|CRED|DEBT|COAM|OAMT|SVWZ|ABWA|ABWE|IBAN|BIC)\+")
_SLASHED_KEY = re.compile(
    r"/(EREF|MARF|PREF|CSID|CNTP|REMI|NAME|IBAN|BIC|BENM|ORDP|ADDR|ISDT|RTRN|TRTP|PURP|ULTC|ULTD|ID)/"
)
_FULL_LINE = 65
_FULL_PART = 27


class Details(NamedTuple):
    text: str
    payer: str = ""
    account: str = ""
    end_to_end_id: str = ""


def read_details(lines: list[str]) -> Details:
    whole = "".join(lines).strip()
    if numbered := _NUMBERED.match(whole):
        return _numbered(whole, numbered[1])
    if _SLASHED_KEY.match(whole):
        return _slashed(whole)
    text = _joined(lines, _FULL_LINE)
    ibans = set(filter(_is_iban, IBAN.findall(text)))
    return Details(text, account=ibans.pop() if len(ibans) == 1 else "")


def _numbered(whole: str, mark: str) -> Details:
    """Such as 166?00GUTSCHRIFT?20SVWZ+INV-00012?31DE02…?32ACME."""
    pieces = re.split(f"[{mark}]([0-9]{{2}})", whole)
    parts = list(zip(pieces[1::2], pieces[2::2], strict=True))
    named = dict(parts)
    purpose = _joined([text for number, text in parts if number[0] in "26"], _FULL_PART)
    keyed = _by_key(_SEPA_KEY, purpose)
    return Details(
        keyed.get("SVWZ") or purpose or named.get("00", ""),
        _joined([named.get("32", ""), named.get("33", "")], _FULL_PART),
        # With ">", part 31 is the statement's own account.
        named.get("10", "") if mark == ">" else named.get("38") or _with_bank(named),
        keyed.get("EREF", ""),
    )


def _with_bank(named: dict[str, str]) -> str:
    """A national account number is unique only within its bank."""
    account = named.get("31", "").strip()
    return named.get("30", "") + account if account.isdigit() and account.strip("0") else account


def _slashed(whole: str) -> Details:
    """Such as /CNTP/NL02…/BIC/ACME//REMI/USTD//INV-00012/."""
    keyed = _by_key(_SLASHED_KEY, whole)
    account, _, name, *_ = [*keyed.get("CNTP", "").split("/"), "", ""]
    text = re.sub(r"\A(?:USTD//|STRD/(?:CUR|ISO)/)", "", keyed.get("REMI", ""))
    return Details(
        text.strip("/"),
        keyed.get("NAME", name).strip("/"),
        keyed.get("IBAN", account),
        keyed.get("EREF", "").strip("/"),
    )


def _by_key(keys: re.Pattern[str], text: str) -> dict[str, str]:
    pieces = keys.split(text)
    return dict(reversed(list(zip(pieces[1::2], pieces[2::2], strict=True))))


def _joined(pieces: list[str], width: int) -> str:
    """A piece that fills its width was cut there, maybe within a word. Some banks count the tag in the first."""
    widths = (width, width - len(":86:")) if width == _FULL_LINE else (width,)
    return "".join(
        piece if len(piece) in (widths[:1] if at else widths) else f"{piece} " for at, piece in enumerate(pieces)
    ).strip()


def _is_iban(text: str) -> bool:
    return int("".join(str(int(character, 36)) for character in text[4:] + text[:4])) % 97 == 1
