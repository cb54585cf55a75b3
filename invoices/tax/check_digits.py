"""Which of python-stdnum's checks fits which number. Import it where it is used, as the library is slow to load."""

from collections.abc import Callable

from stdnum import bic, ean, iban, vatin
from stdnum.au import abn
from stdnum.be import vat as be_vat
from stdnum.de import leitweg, stnr
from stdnum.de import vat as de_vat
from stdnum.es import nif
from stdnum.fr import siren, siret, tva
from stdnum.gb import utr
from stdnum.gb import vat as gb_vat
from stdnum.in_ import gstin, pan
from stdnum.mx import rfc
from stdnum.nl import btw
from stdnum.us import tin

Checks = tuple[Callable[[str], bool], ...]

_LONGEST = 100  # Some checks fail on thousands of digits, which Python will not read as a number.

VAT_NUMBER: Checks = (vatin.is_valid,)
IBAN: Checks = (iban.is_valid,)
BIC: Checks = (bic.is_valid,)
# Tax IDs that are written without their country's prefix.
NATIONAL: dict[str, Checks] = {
    "AU": (abn.is_valid,),
    "DE": (de_vat.is_valid, stnr.is_valid),
    "ES": (nif.is_valid,),
    "FR": (tva.is_valid, siren.is_valid, siret.is_valid),
    "GB": (gb_vat.is_valid, utr.is_valid),
    "IN": (gstin.is_valid, pan.is_valid),
    "MX": (rfc.is_valid,),
    "US": (tin.is_valid,),
}
# Electronic addresses, by their code in Peppol's list of schemes.
OF_SCHEME: dict[str, Checks] = {
    "0002": (siren.is_valid, siret.is_valid),
    "0009": (siret.is_valid,),
    "0088": (ean.is_valid,),
    "0204": (leitweg.is_valid,),
    "0208": (be_vat.is_valid,),
    "9925": (be_vat.is_valid,),
    "9930": (de_vat.is_valid,),
    "9944": (btw.is_valid,),
    "9957": (tva.is_valid,),
}


def passes(number: str, checks: Checks) -> bool:
    return number.isascii() and len(number) <= _LONGEST and any(check(number) for check in checks)
