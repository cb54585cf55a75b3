"""Amounts of money: their units, and how they are written. No float ever holds one."""

from decimal import ROUND_HALF_UP, Decimal

from billing_portal.errors import Refusal

MICROS_PER_UNIT = 1_000_000
PLACES_SHOWN_AT_LEAST = 4

# ISO 4217, by the number of decimal places in each currency's minor unit.
_CURRENCIES_BY_PLACES = {
    0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF",
    2: """AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CNY
        COP CRC CUP CVE CZK DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GTQ GYD HKD HNL HTG HUF IDR ILS INR
        IRR JMD KES KGS KHR KPW KYD KZT LAK LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD
        NGN NIO NOK NPR NZD PAB PEN PGK PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SVC
        SYP SZL THB TJS TMT TOP TRY TTD TWD TZS UAH USD UYU UZS VED VES WST XCD XCG YER ZAR ZMW ZWG""",
    3: "BHD IQD JOD KWD LYD OMR TND",
}
MINOR_UNIT_PLACES = {code: places for places, codes in _CURRENCIES_BY_PLACES.items() for code in codes.split()}


def to_micros(amount: Decimal) -> int:
    numerator, denominator = amount.as_integer_ratio()
    micros, remainder = divmod(numerator * MICROS_PER_UNIT, denominator)
    if remainder:
        raise Refusal(f"{amount:f} has more than 6 decimal places. Round it to 6 or fewer.", field="amount")
    return micros


def from_micros(micros: int) -> Decimal:
    return Decimal(micros).scaleb(-6)


def round_to_minor_unit(amount: Decimal, currency: str) -> Decimal:
    return amount.quantize(Decimal(1).scaleb(-MINOR_UNIT_PLACES[currency]), ROUND_HALF_UP)


def amount_text(amount: Decimal, places: int = PLACES_SHOWN_AT_LEAST) -> str:
    """Every digit that the amount has, padded to at least `places` decimals: 0.042 is "0.0420"."""
    whole, _, fraction = f"{amount if amount else abs(amount):f}".partition(".")
    fraction = fraction.rstrip("0").ljust(places, "0")
    return f"{whole}.{fraction}" if fraction else whole
