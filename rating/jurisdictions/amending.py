"""The operator's amendments to the generated table of area codes' states."""

from typing import NamedTuple

from django.db import transaction

from rating.jurisdictions.area_codes import STATE_BY_AREA_CODE
from rating.jurisdictions.states import STATE_NAMES
from rating.models import AreaCode


class AreaCodeState(NamedTuple):
    code: str
    state: str  # empty: it cannot be placed
    generated_state: str
    amendment_id: int | None

    @property
    def state_name(self) -> str:
        return STATE_NAMES.get(self.state, "")

    @property
    def generated_state_name(self) -> str:
        return STATE_NAMES.get(self.generated_state, "")


def area_code_states(search: str = "") -> list[AreaCodeState]:
    """Every area code that is known, the amended ones first. `search` is the start of a code, or a state."""
    known = {code: AreaCodeState(code, state, state, None) for code, state in STATE_BY_AREA_CODE.items()}
    for pk, code, state in AreaCode.objects.values_list("pk", "code", "state"):
        known[code] = AreaCodeState(code, state, STATE_BY_AREA_CODE.get(code, ""), pk)
    found = (each for each in known.values() if _is_found(each, search.strip()))
    return sorted(found, key=lambda each: (each.amendment_id is None, each.code))


def _is_found(area: AreaCodeState, search: str) -> bool:
    if search.upper() in STATE_NAMES:
        return area.state == search.upper()
    return area.code.startswith(search) or search.lower() in area.state_name.lower()


@transaction.atomic
def amend_area_code(code: str, state: str) -> AreaCode:
    """It holds for every call priced from now on, on every deck."""
    return AreaCode.objects.update_or_create(code=code, defaults={"state": state})[0]
