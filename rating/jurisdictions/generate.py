"""Writes the table of area codes' states from the place names in phonenumbers.

    python -m rating.jurisdictions.generate

The library's geocoder takes 100 MB and seconds to load, which no process that prices calls can spare.
"""

import textwrap
from collections import Counter, defaultdict
from pathlib import Path

import phonenumbers

from rating.jurisdictions.states import US_STATES

_BY_NAME = {name: code for code, name in US_STATES.items()} | {"Washington State": "WA", "Washington D.C.": "DC"}
_TEMPLATE = '''"""The state of each US area code. Written by `python -m rating.jurisdictions.generate`: do not edit."""

_AREA_CODES = {{
{lines}
}}

STATE_BY_AREA_CODE = {{code: state for state, codes in _AREA_CODES.items() for code in codes.split()}}
'''


def states_in_library() -> dict[str, str]:
    """A stray exchange may be labelled with a neighbouring state, so an area code takes its commonest."""
    from phonenumbers.geodata import GEOCODE_DATA

    labelled: dict[str, Counter[str]] = defaultdict(Counter)
    for prefix, names in GEOCODE_DATA.items():
        if prefix[0] == "1" and len(prefix) >= 4 and (state := _state_in(names.get("en", ""))):
            labelled[prefix[1:4]][state] += 1
    return {code: states.most_common(1)[0][0] for code, states in sorted(labelled.items()) if _is_in_use(code)}


def _state_in(label: str) -> str | None:
    """A label is a state's name, or a town with its state's letters."""
    letters = label.rpartition(", ")[2]
    return letters if letters in US_STATES else _BY_NAME.get(label)


def _is_in_use(area_code: str) -> bool:
    numbers = (phonenumbers.parse(f"+1{area_code}{exchange}0100") for exchange in range(200, 1000))
    return any(phonenumbers.is_valid_number_for_region(number, "US") for number in numbers)


def table_source(states: dict[str, str]) -> str:
    lines = []
    for state in sorted(set(states.values())):
        codes = " ".join(code for code in states if states[code] == state)
        *earlier, last = textwrap.wrap(codes, 100)
        lines.append(f'    "{state}": ' + "".join(f'"{part} "\n    ' for part in earlier) + f'"{last}",')
    return _TEMPLATE.format(lines="\n".join(lines))


if __name__ == "__main__":
    Path(__file__).with_name("area_codes.py").write_text(table_source(states_in_library()))
