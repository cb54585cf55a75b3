"""A call file or an AMI originate dials straight on a trunk, so its row has the trunk's channel as the caller's."""

from decimal import Decimal

import pytest

from cdrs.models import Cdr, Source
from tests.cdrs.legs.pbx import CALLER, DID, MOBILE, Pbx
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_imports import load, owed

NAMED, UNNAMED = {"trunks": "carrier"}, {}


def file_of(caller, dst, context, to=None, ring=6, **more):
    pbx = Pbx()
    trunk = pbx.channel("carrier")
    trunk.caller = caller
    data = pbx.out(dst) if to == "carrier" else pbx.phone(to) if to else "reminder"
    app = "Dial" if to else "Playback"
    pbx.row(trunk, to and pbx.channel(to), dst, data, *pbx.times(ring, 40), context, app, **more)
    return master_csv(*pbx.rows)


def waiting():
    return list(Cdr.objects.awaiting_price().values_list("direction", "destination_number", "duration_seconds"))


@pytest.mark.parametrize(
    ("options", "row", "due"),
    [
        (NAMED, (DID, "s", "reminders"), "0"),
        (UNNAMED, (DID, "s", "reminders"), "0"),
        (UNNAMED, ("", "100", "reminders"), "0"),
        (UNNAMED, ("201", "s", "reminders"), "0"),
        (UNNAMED, (DID, MOBILE, "reminders"), "0"),
        (UNNAMED, (DID, "", "from-trunk", None, 0), "0"),
        (UNNAMED, (DID, "s", "from-trunk"), "0"),
        (NAMED, (DID, "201", "from-internal", "201"), "0"),
        (NAMED, (DID, MOBILE, "from-internal", "carrier"), "0.90"),
        (NAMED, ("201", MOBILE, "from-internal", "carrier"), "0.90"),
    ],
)
def test_a_call_that_the_switch_made_waits_for_its_number(office, options, row, due):
    run = load(file_of(*row), tenant=office, options=options)
    assert (waiting(), owed(office)) == ([("outbound", "unknown", 40)], Decimal(due))
    assert any("wait in the inbox" in warning for warning in run.report["warnings"])


def test_the_callee_is_paid_for_though_the_phone_never_answers(office):
    load(file_of(DID, "201", "from-internal", "201", outcome="NO ANSWER"), tenant=office, options=NAMED)
    assert waiting() == [("outbound", "unknown", 40)]


@pytest.mark.parametrize(
    "row",
    [(CALLER, "s", "ivr-1", None, 1), (CALLER, "201", "ext-local", "201"), (CALLER, "s", "from-trunk", "201")],
)
def test_a_call_that_came_in_stays_free_and_draws_no_warning(office, row):
    run = load(file_of(*row), tenant=office, options=NAMED)
    assert (Cdr.objects.values_list("direction", "cost").get(), run.report["warnings"]) == (("inbound", 0), [])


def test_a_context_that_is_listed_as_inbound_may_answer_late(office):
    source = Source.objects.create(name="pbx", tenant=office, inbound_contexts=["menu"])
    load(file_of(CALLER, "s", "menu"), source=source)
    assert Cdr.objects.values_list("direction", "cost").get() == ("inbound", 0)


@pytest.mark.parametrize(("options", "context"), [(NAMED, "office"), (UNNAMED, "from-internal")])
def test_a_row_that_could_be_either_is_warned_of(office, options, context):
    (warning,) = load(file_of(DID, "201", context, "201"), tenant=office, options=options).report["warnings"]
    assert "call file" in warning
