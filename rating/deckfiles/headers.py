"""What a column's header says that it holds."""

import re
from enum import Enum, auto
from functools import lru_cache

from billing_portal.money import MINOR_UNIT_PLACES
from billing_portal.tables import normalise_header


class Role(Enum):
    PREFIX = auto()
    COUNTRY_CODE = auto()
    AREA_CODE = auto()
    RANGE_END = auto()
    NAME = auto()
    PRICE = auto()
    OLD_PRICE = auto()
    FIRST_PRICE = auto()
    PRICE_PER = auto()
    CONNECT_FEE = auto()
    FIRST_INCREMENT = auto()
    INCREMENT = auto()
    START = auto()
    START_TIME = auto()
    END = auto()
    STATUS = auto()
    ENABLED = auto()
    BARRED = auto()
    REMOVED = auto()
    COMMENT = auto()
    CURRENCY = auto()
    ORIGIN = auto()
    TIME_BAND = auto()
    DIRECTION = auto()
    SHORT_CODE = auto()
    UNMODELLED = auto()  # changes what a call costs, in a way that our formula cannot express
    IGNORED = auto()
    UNKNOWN = auto()


_MONEY = r"(?:rate|price|pricing|cost|charge|fee|tarif|preis|prix|preci?o|prezzo|amount|tarief|цена|тариф|стоимость)"
_CODE = r"(?:codes?|prefix(?:es|e)?|digits)"
_STEP = r"(?:incr?(?:ement)?s?|intervals?|steps?|blocks?|pulses?|periods?|duration|time|billing|seconds?|secs?|units?)"
_LONGEST_HEADER = 80
# Some currency codes are also words.
_CURRENCY_CODES = set(MINOR_UNIT_PLACES) - {"ALL", "TOP"}
_CODES_IN_ANY_CASE = {"USD", "EUR", "GBP", "CHF", "CAD", "AUD", "NZD", "ZAR", "INR", "SEK", "NOK", "DKK", "PLN", "BRL"}
_SIGNS = {
    "USD": r"US\$", "EUR": r"€|\beuros?\b", "GBP": r"£|\bpence\b", "RUB": r"₽|\bруб", "INR": r"₹|\bpaise\b",
    "PLN": r"\bzł", "CZK": r"\bKč", "BRL": r"\bR\$", "$": r"\$",
}  # fmt: skip

# Each pattern must match the whole normalised header, and the first that does wins.
_PATTERNS = [
    (Role.IGNORED, r"id|no|nr|sn|sno|srno|row|(?:world|time)?zone|iso.*|strip|prepend|.*strip|mcc|mnc|mccmnc|lata|ocn"
                   r"|weight|priority|asr|acd|pdd|quality|(?:rate|account|customer|product|tech|zip|post)(?:id|code)"
                   r"|techprefix|(?:rate)?(?:diff|delta|variance|variation).*|(?:created|modified|updated).*"),
    (Role.SHORT_CODE, r"(?:is)?shortcode"),
    (Role.ORIGIN, r"(?:call)?origin(?!al).*(?<!rate)(?<!price)(?<!charge)|orig(?:group|code|prefix|zone).*"
                  rf"|(?:caller|callerid|calling(?:party|number)|cli|ani|anumber|source|src)(?:group|numbers|{_CODE})"
                  r"|anumber|callingfrom"),
    (Role.TIME_BAND, r"(?:time|tariff|rate)?band|time(?:ofday|slot|class|period)|tod|rateperiod"),
    (Role.DIRECTION, r"(?:call|traffic)?direction"),
    (Role.CURRENCY, r"(?:rate|price)?currency(?:code)?|curr?|ccy|wahrung|devise|moneda|valuta"),
    (Role.PRICE_PER, r"(?:rate|price)(?:unit|per|basis)|per|uom|unitofmeasure"),
    (Role.START_TIME, r"eff(?:ective)?time"),
    (Role.END, r"(?:rate|price)?(?:(?:effective|valid|active)(?:to|till|until|through|thru|end)(?:date)?"
               r"|(?:end|stop|to)date|expir.*)|date(?:end|to)|lastvalid.*|gultigbis|end|until"),
    (Role.START, r"(?:new|rate|price)?(?:effective|eff(?=date|dt|from)).*(?<!rate)(?<!price)"
                 r"|(?:rate|price)?(?:valid|active)(?:from|since).*|date(?:start|from|effective)?"
                 r"|(?:rate|price)?(?:start|begin|from|activation|implementation|validity|change|apply|pending|future)"
                 r"(?:ing)?date.*"
                 r"|start|since|gultigab|datum|datedeffet|fecha.*|vigencia|decorrenza|дата.*"),
    (Role.ENABLED, r"(?:is)?(?:enabled|active)"),
    (Role.BARRED, r"(?:is)?(?:forbidden|blocked|barred|rejectcalls)"),
    (Role.REMOVED, r"(?:is)?(?:discontinued|deleted)"),
    (Role.STATUS, r".*status|(?:rate|price|code|prefix)?changes?(?:type|indicator|flag|code)?|typeofchange|action"
                  r"|indicator|modification|increasedecrease|incdec|trend|anderung|estado|statut|статус"),
    (Role.COMMENT, r"comments?|remarks?|notes?|bemerkung(?:en)?"),
    (Role.OLD_PRICE, rf"(?:old|prev|prior|last|former|alter|ancien).*{_MONEY}.*|{_MONEY}s?(?:old|prev|before).*"),
    (Role.FIRST_INCREMENT, r"min(?:imum)?charge(?:time|duration|sec(?:ond)?s?)|.*initblock|durataminima"),
    (Role.UNMODELLED, r"(?:first|initial)(?:charge|fee)"),  # may be a price per minute, for the period, or per call
    (Role.UNMODELLED, rf".*grace.*|.*nocharge.*|(?:included|free)sec.*|disconnect.*|groupintervalstart|.*discount.*"
                      rf"|(?:min|minimum|minimal|max|maximum)(?:call)?(?:charge|cost|fee|price|amount).*|tax|vat"
                      rf"|(?:monthly|sms|mms).*|(?:pvt|internal).*{_MONEY}.*|(?!rate|connect|call).*surcharge.*"),
    (Role.CONNECT_FEE, rf"(?:call)?(?:conn|connect|connection|setup)(?:{_MONEY}.*)?|.*(?:percall|oncall|flagfall)"
                       rf"|(?:rate|call)surcharge|call(?:fee)|{_MONEY}(?:call|connect|connection|setup)|scatto.*"
                       r"|verbindungs(?:entgelt|gebuhr|preis)|establecimiento.*|starttarief"
                       r"|.*allarisposta|(?:cout|frais|prix)de(?:connexion|miseenrelation)"),
    (Role.FIRST_PRICE, rf"(?:first|initial)(?:interval|minute|increment)?{_MONEY}.*|{_MONEY}(?:1|first)"),
    (Role.FIRST_INCREMENT, rf"(?:first|1st|initial|init|min|minimum|minimal)(?:call|bill|billing|billable)?{_STEP}"
                           r"(?:sec(?:ond)?s?)?|init|initial|first|minimum|mcd|mindur|rateminimum|billingmin.*"
                           r"|(?:billing)?(?:interval|increment|inc)1"),
    (Role.INCREMENT, r"(?!(?:time|duration|units?|period)$)"
                     rf"(?:next|sub|subsequent|second|2nd|additional|addl|bill|billing|(?:buy)?rate|charge|charging|time)?"
                     rf"(?:bill|billing)?{_STEP}(?:sec(?:ond)?s?)?|additional|subsequent|next"
                     r"|(?:billing)?(?:interval|increment|inc)[n2]|billing(?:terms?|type|cycle|rules?)"
                     r"|round(?:ing|rules?|ingrules?)"
                     r"|takt(?:ung)?|resolution|minincr?(?:ement)?|(?:first|initial)(?:next|additional).*|тарификация"),
    (Role.COUNTRY_CODE, rf"(?:country|ctry|intl)(?:dial|dialing|dialling|calling)?{_CODE}|cc|npa|landesvorwahl"),
    (Role.AREA_CODE, rf"(?:area|city|mobile|network|region|breakout|sub|operator)+{_CODE}|nxx|ndc|ortsvorwahl"),
    (Role.RANGE_END, rf"(?:{_CODE}|range)(?:to|end)|(?:to|end){_CODE}"),
    (Role.PREFIX, rf"(?:full|complete|dial|dialing|dialling|dialed|dialled|destination|dest|dst|calling|called|number"
                  rf"|phone|idd|e164|international|rate|route|countrycity|countryarea|from|start|new)*{_CODE}"
                  r"(?:from|start|list)?"
                  r"|npanxx.*|lrn|e164|numberingplan|numberrange|rangestart|dialstring|(?:dial|(?:call)?number)?pattern"
                  r"|numerazion[ei]|vorwahl(?:en)?|prefiss[oi]|prefijos?|prefixos?|indicatifs?|codigos?|код.*|префикс"),
    (Role.PRICE, rf"(?!.*(?:name|type|plan|deck|cent(?:er|re)|group|sheet|table|description|date)$).*{_MONEY}.*"
                 r"|inter|intra|interstate|intrastate|intralata|indet|ij|local|npr"
                 r"|(?:indeterminate|non(?=juris))(?:juris(?:diction(?:al)?)?)?"
                 r"|(?:per|pro)?min(?:ute)?|ppm|cpm|rpm|buy|sell|sale|retail|wholesale|(?:non)?eea"),
    (Role.NAME, r".*(?:destina|descri|name|country|location|region|breakout).*|dest|desc|ziel.*|land|pays|pais|paese"
                r"|destino|bezeichnung|bestemming|route|network|operator|state|city|area|направление|страна"),
]  # fmt: skip
_RULES = [(role, re.compile(pattern)) for role, pattern in _PATTERNS]
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_UNITS = re.compile(
    rf"\b(?:{'|'.join(sorted(_CURRENCY_CODES))}|euros?|pence|cents?|utc|gmt|in sec(?:ond)?s?)\b"
    r"|\b(?:dd|mm|yyyy)\W?(?:dd|mm)\W?(?:dd|yy|yyyy)\b",
    re.IGNORECASE,
)
_BANDS = [
    (name, re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])", re.IGNORECASE))
    for name, pattern in (
        ("off-peak", r"off[\W_]*peak(?:rate|price)?|non[\W_]*peak|nebenzeit"),
        ("peak", r"peak(?:rate|price)?|hauptzeit"),
        ("weekend", r"week[\W_]*ends?(?:rate|price)?|wknd|wochenende"),
        ("daytime", r"day(?:[\W_]*time)?(?:rate|price)?"),
        ("evening", r"eve(?:nings?)?(?:rate|price)?"),
        ("night", r"night(?:rate|price)?"),
    )
]


@lru_cache(maxsize=4096)
def role_of(title: str) -> Role:
    if len(title) > _LONGEST_HEADER or not title.strip():
        return Role.UNKNOWN
    if title.strip() in ("#", "%") or re.search(r"(?:change|diff)\w*\W*%|%\W*(?:change|diff)", title.lower()):
        return Role.IGNORED
    if re.search(r"\(\s*(?:old|prev)", title, re.IGNORECASE):
        return Role.OLD_PRICE
    if re.search(r"(?:per|/)\s*call\b", title, re.IGNORECASE) and not re.search(r"min|max", title, re.IGNORECASE):
        return Role.CONNECT_FEE
    bare = _UNITS.sub("", _BRACKETS.sub("", title).replace("_", " "))
    for _, band in _BANDS:
        bare = band.sub("", bare)
    words = normalise_header(bare)
    if not words:
        return Role.PRICE if band_of(title) or currency_in(title) else Role.UNKNOWN
    role = next((role for role, rule in _RULES if rule.fullmatch(words)), Role.UNKNOWN)
    # Without its slash, "Rate/sec" reads as "rate seconds", which is an increment.
    if role is Role.INCREMENT and re.search(r"(?:rate|charge)\s*/\s*sec", title, re.IGNORECASE):
        return Role.PRICE
    return role


def band_of(title: str) -> str:
    return next((name for name, pattern in _BANDS if pattern.search(title)), "")


def currency_in(title: str) -> str | None:
    """The currency that a header or a short note names; a bare "$" stays one."""
    for word in re.findall(r"[A-Za-z]+", title):
        if word in _CURRENCY_CODES or word.upper() in _CODES_IN_ANY_CASE:
            return word.upper()
    return next((currency for currency, sign in _SIGNS.items() if re.search(sign, title, re.IGNORECASE)), None)
