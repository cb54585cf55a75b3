"""The ways in which one number, or the start of one, may have been stored."""

from collections.abc import Iterable

from rating.dialling.numbers import NationalPlan, bare_number, dialling_plan, is_number, split_country_code

WHOLE_NUMBER_DIGITS = 7


def spellings(text: str, countries: Iterable[str] = ()) -> list[str]:
    """Digits to search for: a stored number that contains any of them is a match. Empty if the text is no number.

    `countries` are those that it may have been dialled from. `07700` gives 07700 and, for GB, 447700.
    `+44 (0)7700 900123` gives 7700900123, which every spelling of that number contains.
    """
    bare = bare_number(text[:100].rstrip("…"))
    if not is_number(bare):
        return []
    found = [bare.removeprefix("+")]
    if bare.startswith(("+", "00")):
        found += _from_international(bare.removeprefix("+").removeprefix("00"))
    elif len(bare.lstrip("0")) >= WHOLE_NUMBER_DIGITS:
        found.append(bare.lstrip("0"))
    for plan in map(dialling_plan, sorted(set(countries))):
        if isinstance(plan, NationalPlan) and bare[0] != "+":
            found += _as_dialled_in(plan, bare)
    found = list(dict.fromkeys(filter(None, found)))
    return [digits for digits in found if not any(other in digits for other in found if other != digits)]


def _as_dialled_in(plan: NationalPlan, digits: str) -> list[str]:
    if exit_code := plan.exit_code.match(digits):
        return _from_international(digits[exit_code.end() :])
    if plan.is_whole_number(digits) and (number := plan.international(digits)):
        return _from_international(number)
    national = digits.removeprefix(plan.trunk_prefix)
    return [plan.code + national] if national not in ("", digits) else []


def _from_international(digits: str) -> list[str]:
    code, national, trunk_prefix = split_country_code(digits)
    if trunk_prefix.startswith("0"):
        national = national.removeprefix(trunk_prefix)
    if len(national) >= WHOLE_NUMBER_DIGITS:
        return [national]
    return [code + national, trunk_prefix + national] if trunk_prefix and len(national) > 1 else [code + national]
