"""A provider's year through the API, against a model that was written from the manual and shares no code."""

import ast
import os
import sys
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.conftest import PASSWORD
from tests.payments.at_stripe import running_stand_in
from tests.year.differences import differing, report
from tests.year.machine import Machine
from tests.year.model.dunning import LATE_FEE
from tests.year.model.lines import Heading
from tests.year.model.provider import Provider
from tests.year.portal.portal import Portal
from tests.year.story.cast import BUNDLES, PACK
from tests.year.story.story import tell_story

SHORT_FORM = (8, 4)  # a seed, and its months
FIRST_SEED, _, LAST_SEED = os.environ.get("YEAR_SEEDS", "").partition("-")
STORIES = (
    [(seed, 13) for seed in range(int(FIRST_SEED), int(LAST_SEED or FIRST_SEED) + 1)] if FIRST_SEED else [SHORT_FORM]
)


@pytest.mark.parametrize(("seed", "months"), STORIES)
def test_every_document_line_tax_total_and_balance_is_as_predicted(
    seed, months, transactional_db, settings, monkeypatch, make_user, caplog
):
    def add_admin(seller_id):
        user = make_user() if seller_id == 1 else make_user("seller_admin", seller_id=seller_id)
        return {"email": user.email, "password": PASSWORD}

    caplog.set_level("WARNING", "billing_portal.operations.requests")
    settings.PUBLIC_URL, settings.EMAIL_IS_CONFIGURED = "http://testserver", True
    with running_stand_in(settings) as at_stripe:
        machine = Machine(monkeypatch, at_stripe.server)
        portal = Portal(machine, add_admin)
        steps = tell_story(seed, months)
        for done, step in enumerate(steps, 1):
            found = getattr(portal, step.action)(*step.arguments)
            machine.finish_step()
            if differing(step.prediction or {}, found or {}):
                pytest.fail("\n".join(report(steps[:done], found, portal)), pytrace=False)
    call_command("verify")


def test_the_short_form_takes_every_kind_of_step():
    taken = {step.action for step in tell_story(*SHORT_FORM)}
    assert taken == {name for name in dir(Portal) if name in vars(Provider) and not name.startswith("_")}


def test_the_short_form_bills_every_section_and_a_late_fee():
    books = [step.prediction for step in tell_story(*SHORT_FORM) if step.action == "read_books"][-1]
    headings = {key[2] for key in books if len(key) == 3}
    assert {heading.section for heading in headings} == {
        *("plan", "numbers", "calls", "usage", "allowance", "one_off"),
        *("discounts", "commitments", "adjustments", "top_up"),
    }
    assert {LATE_FEE, *(Heading("plan", each.name) for each in (*BUNDLES, PACK))} <= headings


def test_the_model_and_its_story_import_nothing_of_the_product():
    folder = Path(__file__).parent
    files = [folder / "switch.py", *folder.glob("story/*.py"), *folder.glob("model/*.py")]
    own = {".".join(file.relative_to(folder.parent.parent).with_suffix("").parts) for file in files}
    imported = set()
    for node in (node for file in files for node in ast.walk(ast.parse(file.read_text()))):
        if isinstance(node, ast.Import):
            imported |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            imported.add("." * node.level + (node.module or ""))
    assert "tests.year.model.provider" in imported
    assert imported - own - (sys.stdlib_module_names - {"importlib"}) == set()
