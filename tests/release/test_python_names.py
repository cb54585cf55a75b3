import subprocess
import sys

import pytest
from procrastinate.contrib.django import app

from billing_portal.moves import MODULES
from tests.release.python_names import RECORD, fault_of, names_of


def test_every_released_name_imports_and_every_released_job_has_its_task():
    app.perform_import_paths()
    lines = RECORD.read_text(encoding="utf-8").splitlines()
    assert {"name ledger.journal:Journal", "task console.tasks.forget_old_jobs(timestamp)"} <= set(lines)
    faults = "\n".join(filter(None, (fault_of(line, app.tasks) for line in lines)))
    assert not faults, f"These would break callers. Add what has moved to billing_portal/moves.py.\n{faults}"


def test_a_source_gives_a_line_for_each_public_name():
    source = (
        "LIMIT = 1\n_own = 2\nclass Book:\n  def add(self, a, b=1, *, c): ...\n@app.task(name='x.y')\ndef _job(pk): ..."
    )
    assert list(names_of("m", source)) == [
        *("name m:", "name m:LIMIT", "name m:Book", "name m:Book.add(a, b=, *, c)", "task x.y(pk)")
    ]


def test_a_tasks_name_may_be_another_modules_constant():
    source = "from shop import steps as later\n@app.task(name=later.JOB)\ndef _job(): ..."
    assert "task shop.finish()" in names_of("m", source, sources={"shop/steps.py": "JOB = 'shop.finish'"})


@pytest.mark.parametrize(
    ("line", "holds"),
    [
        ("name textwrap:indent(text, prefix)", True),
        ("name textwrap:indent(text, prefix=)", False),
        ("name textwrap:indent(prefix, text)", False),
        ("name textwrap:indent(text, prefix, *, width=)", False),
        ("name textwrap:outdent", False),
        ("name ledger.no_such_module:", False),
        ("task no.such.task()", False),
    ],
)
def test_a_lost_name_or_a_changed_argument_is_a_fault(line, holds):
    assert (fault_of(line, {}) is None) == holds


def test_an_old_module_is_the_new_one_and_not_a_copy():
    import rating.pages.import_forms
    from console.serving import worker as old_worker
    from operations.serving import worker
    from rating.forms import imports

    assert old_worker is worker
    assert rating.pages.import_forms is imports
    assert all(new not in MODULES for new in MODULES.values())


def test_an_old_name_works_as_a_programs_first_import():
    program = (
        "from rating.numbers import *; from rating.pricing import make_quickly; print(make_quickly is tuple.__new__)"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "True\n"


def test_a_renamed_argument_is_still_taken_by_its_old_name():
    from billing_portal.old_names import _with_old_arguments
    from cdrs.intake.routing import DialPlan, SwitchHabits
    from ledger.hold_rows import Room

    assert SwitchHabits is DialPlan and Room.__name__ == "Headroom"
    assert _with_old_arguments(lambda a, new: (a, new), {"old": "new"})(1, old=2) == (1, 2)
