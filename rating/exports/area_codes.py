from rating.filters import AreaCodeFilters
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Query, Sheet
from tenants.viewer import Viewer


def area_codes(viewer: Viewer, query: Query) -> Sheet:
    rows = [
        [each.code, each.state, each.state_name, "yes" if each.amendment_id else "no"]
        for each in AreaCodeFilters(query).area_code_states()
    ]
    return Sheet(["Area code", "State", "Name", "Amended"], rows, lambda limit: len(rows))


LISTS = {
    "area-codes": ExportableList("US area codes", area_codes, capability=Can.READ_SYSTEM),
}
