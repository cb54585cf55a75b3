"""Tax IDs, bank accounts and electronic addresses. Only their form is checked: no register is asked."""

import re
from functools import lru_cache

from billing_portal.errors import Refusal

_EU = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK"
EU_COUNTRIES = frozenset(_EU.split())

_VAT_NUMBER = re.compile(rf"(?:{_EU.replace(' ', '|')}|EL|XI|GB|NO|CHE|ATU|ES[A-Z]|FR[A-Z]{{1,2}})[0-9]")
_BEGINS_WITH_LETTERS = ("IN", "MX")  # Elsewhere, two letters in front name a country.
_IBAN_START = re.compile(r"\b[A-Z]{2}[0-9]{2}")
_IBAN_LENGTHS = range(15, 35)
_EMAIL_SCHEME = "EM"
_BELGIAN_SCHEME = "0208"
_WITH_ITS_SCHEME = re.compile(r"(?:iso6523-actorid-upis::)?([0-9]{4}):(.+)")


def compact(number: str) -> str:
    return re.sub(r"[\s.-]", "", number).upper()


def country_of_vat_number(tax_id: str) -> str:
    """Empty unless it has a European one's prefix."""
    prefix = number[:2] if _VAT_NUMBER.match(number := compact(tax_id)) else ""
    return {"EL": "GR", "XI": "GB"}.get(prefix, prefix)


def tax_id_problem(tax_id: str, country: str) -> str:
    """Empty if it is right, or is of a kind that we cannot check."""
    if not (number := compact(tax_id)):
        return ""
    from invoices.tax import check_digits

    checks = check_digits.NATIONAL.get(country, ())
    if _VAT_NUMBER.match(number):
        checks += check_digits.VAT_NUMBER
    elif number[:2].isalpha() and country not in _BEGINS_WITH_LETTERS:
        return ""
    if not checks or check_digits.passes(number, checks):
        return ""
    return f"{tax_id} is not a valid tax ID: its length or check digits are wrong. Look for a typing error."


def clean_bank_account(iban: str, bic: str) -> tuple[str, str]:
    iban, bic = compact(iban).removeprefix("IBAN"), compact(bic)
    if iban or bic:
        from invoices.tax import check_digits

        if iban and not check_digits.passes(iban, check_digits.IBAN):
            raise Refusal("This IBAN's length or check digits are wrong. Copy it from a bank statement.", field="iban")
        if bic and not check_digits.passes(bic, check_digits.BIC):
            raise Refusal("This is not a BIC. It has 8 or 11 letters and digits, such as COBADEFFXXX.", field="bic")
    return iban, bic


@lru_cache(maxsize=64)
def iban_in(text: str) -> str:
    """The first valid one, with or without its spaces."""
    for start in _IBAN_START.finditer(text):
        from invoices.tax import check_digits

        rest = compact(text[start.start() :])
        for length in _IBAN_LENGTHS:
            if check_digits.passes(rest[:length], check_digits.IBAN):
                return rest[:length]
    return ""


def clean_electronic_address(address: str, scheme: str) -> tuple[str, str]:
    """Peppol's directory writes both in one, as 0208:0123456749."""
    if not address:
        return "", ""
    from invoices.tax import check_digits

    if both := _WITH_ITS_SCHEME.fullmatch(address):
        scheme, address = both[1], both[2].strip()
    scheme = scheme.upper() or (_EMAIL_SCHEME if "@" in address else "")
    if not re.fullmatch("[0-9]{4}|[A-Z]{2}", scheme):
        message = "Give the address's scheme: four digits such as 0208, or EM for email."
        raise Refusal(message, field="electronic_address_scheme")
    checks = check_digits.OF_SCHEME.get(scheme)
    if not (check_digits.passes(address, checks) if checks else ("@" in address) == (scheme == _EMAIL_SCHEME)):
        message = f"This is not a valid address of the scheme {scheme}. Check the address and the scheme."
        raise Refusal(message, field="electronic_address")
    # Peppol takes a Belgian enterprise's ten digits alone.
    return re.sub("[^0-9]", "", address)[-10:].zfill(10) if scheme == _BELGIAN_SCHEME else address, scheme
