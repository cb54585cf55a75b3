"""The forms in which the standard wants tax IDs, company numbers and electronic addresses."""

import re
from collections.abc import Callable

from phonenumbers import SUPPORTED_REGIONS
from stdnum import ean, vatin
from stdnum.au import abn
from stdnum.be import vat as belgian_enterprise
from stdnum.dk import cvr
from stdnum.fr import siren
from stdnum.no import orgnr as norwegian_organisation
from stdnum.se import orgnr as swedish_organisation

from invoices.documents.parties import Party
from invoices.einvoice.model import Identifier
from invoices.tax.identifiers import compact

EMAIL = "EM"
_PEPPOL_SCHEMES = """0002 0007 0009 0037 0060 0088 0096 0097 0106 0130 0135 0142 0147 0151 0154 0158 0170 0177 0183 0184
    0188 0190 0191 0192 0193 0194 0195 0196 0198 0199 0200 0201 0202 0203 0204 0205 0208 0209 0210 0211 0212 0213 0215
    0216 0217 0218 0221 0225 0230 0235 0240 9910 9913 9914 9915 9918 9919 9920 9957 9959"""
SCHEMES = frozenset((EMAIL, *_PEPPOL_SCHEMES.split(), *map(str, range(9922, 9954))))
# The schemes whose numbers validators check: how many digits they have, and whether those are right.
_NUMBERS: dict[str, tuple[int, Callable[[str], bool]]] = {
    "0002": (9, siren.is_valid),
    "0007": (10, swedish_organisation.is_valid),
    "0088": (13, ean.is_valid),
    "0106": (8, str.isdigit),
    "0151": (11, abn.is_valid),
    "0184": (8, cvr.is_valid),
    "0192": (9, norwegian_organisation.is_valid),
    "0208": (10, belgian_enterprise.is_valid),
}
_UNCHECKED_AS_ADDRESSES = ("0002", "0106")  # such an address may name a branch, in more digits
_REGISTERS = {"AU": "0151", "BE": "0208", "DK": "0184", "FR": "0002", "NL": "0106", "NO": "0192", "SE": "0007"}
_COUNTRY_CODES = {"AC": "SH", "TA": "SH", "XK": "1A"}  # where the telephone's regions are not the standard's


def country_code(party: Party) -> str:
    return _COUNTRY_CODES.get(party.country, party.country)


def vat_id(party: Party) -> str:
    """Empty where its tax ID is of another kind, such as a German Steuernummer or an American EIN."""
    number = compact(party.tax_id)
    prefix = number[:2]
    if prefix not in (SUPPORTED_REGIONS - _COUNTRY_CODES.keys()) | {"EL", "XI"}:
        return ""
    if prefix != party.country and not vatin.is_valid(number):
        return ""
    return f"{number.removesuffix('MVA')}MVA" if prefix == "NO" else number


def registration(party: Party) -> Identifier:
    """With its register's scheme, if it is a number of that register."""
    return _numbered(party.registration_number, _REGISTERS.get(party.country, "")) or Identifier(
        party.registration_number
    )


def electronic_address(party: Party) -> Identifier | None:
    """None unless validators would accept it."""
    value, scheme = party.electronic_address.strip(), party.electronic_address_scheme
    if scheme in _NUMBERS and scheme not in _UNCHECKED_AS_ADDRESSES:
        return _numbered(value, scheme)
    return Identifier(value, scheme) if value and scheme in SCHEMES else None


def _numbered(value: str, scheme: str) -> Identifier | None:
    if scheme not in _NUMBERS:
        return None
    length, is_valid = _NUMBERS[scheme]
    digits = re.sub("^[A-Z]{2}", "", compact(value))
    return Identifier(digits, scheme) if len(digits) == length and is_valid(digits) else None
