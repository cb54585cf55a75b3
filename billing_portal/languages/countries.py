"""Countries' names in the language being spoken."""

from functools import cache
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

import phonenumbers

from billing_portal.languages import spoken


def name_of_country(code: str) -> str:
    """The code itself, if it is not known."""
    return _names(spoken()).get(code, code)


@cache
def _names(language: str) -> dict[str, str]:
    # By its file, since importing its package would load a geocoder that takes seconds.
    path = Path(phonenumbers.__file__).with_name("geodata") / "locale.py"
    spec = spec_from_file_location(f"{phonenumbers.__name__}.geodata.locale", path)
    assert spec and spec.loader
    spec.loader.exec_module(table := module_from_spec(spec))
    names = {}
    for code, known in table.LOCALE_DATA.items():
        if name := known.get(language) or known.get("en"):
            # "*fr" stands for the French name.
            names[code] = known[name[1:]] if name.startswith("*") else name
    return names
