from cdrs.intake.bulk import Intake
from cdrs.intake.files.importing import new_import
from cdrs.repairs.undoing import undo_import
from tests.cdrs.readers.call_files import calls, master_csv
from tests.cdrs.repairs.test_overlapping_imports import FORWARD
from tests.cdrs.sample_imports import load

FILE, TRUNKS = master_csv(FORWARD), {"trunks": "main-trunk"}


def test_a_file_names_the_import_that_stored_its_forward_as_only_an_inbound_call(tenant):
    (row,) = calls(FILE)
    row.channels = row.route = None
    old = new_import("Master.csv", tenant=tenant)
    old.save()
    Intake(tenant=tenant, call_import=old).take([row])
    again = load(FILE, tenant=tenant, options=TRUNKS)
    assert any(f"Import {old.pk} stored calls of this file as inbound" in each for each in again.report["warnings"])
    for run in (old, again):
        undo_import(run)
    assert [load(FILE, tenant=tenant, options=TRUNKS).report["warnings"] for _ in range(2)] == [[], []]
