import json

import pytest

from cdrs.models import Cdr
from tests.cdrs.legs.pbx import CALLER, DID, MOBILE, NOON, charged
from tests.cdrs.readers.call_files import read, table
from tests.cdrs.sample_imports import load

OUT, IN = ("outbound", "447700900301"), ("inbound", "448081570100")
GATEWAY = f"sofia/gateway/carrier/{MOBILE}"


def step(destination, context="default", began=0, bridged=0, callee=None, caller="201"):
    profile = {"caller_id_number": caller, "destination_number": destination, "context": context}
    if callee:
        profile["originatee"] = {"originatee_caller_profiles": [{"uuid": callee, "destination_number": MOBILE}]}
    times = {"profile_created_time": began, "bridged_time": bridged}
    return {"caller_profile": profile, "times": {name: str((NOON + at) * 10**6) for name, at in times.items() if at}}


def leg(uuid, answer, end, *steps, **variables):
    epochs = {"start_epoch": NOON, "answer_epoch": NOON + answer, "end_epoch": NOON + end}
    variables = {"uuid": uuid, "direction": "inbound", "duration": end, "billsec": end - answer, **epochs, **variables}
    return (
        json.dumps({"variables": {name: str(value) for name, value in variables.items()}, "callflow": steps[::-1]})
        + "\n"
    )


def callee(uuid, *args, **variables):
    return leg(uuid, *args, direction="outbound", originating_leg_uuid="a", **variables)


def test_a_callee_who_is_transferred_outside_is_billed_from_the_carriers_answer(office):
    transferred = callee("b", 5, 620, step("202"), step(MOBILE, began=15, bridged=20, callee="c"), last_arg=GATEWAY)
    load(leg("a", 5, 15, step("202")) + transferred + callee("c", 20, 620, step(MOBILE)), tenant=office)
    assert charged() == [(*OUT, 600)]


@pytest.mark.parametrize("order", [1, -1])
def test_an_outside_callee_who_is_transferred_stays_one_call(office, order):
    caller = leg("a", 5, 45, step(MOBILE, callee="b"), last_arg=GATEWAY)
    transferred = callee("b", 5, 75, step(MOBILE), step("203", began=45), sip_gateway_name="carrier")
    for record in (caller, transferred)[::order]:
        load(record, tenant=office)
    assert charged() == [(*OUT, 70)]


def test_a_freeswitch_forward_after_a_menu_is_two_calls(office):
    load(leg("a", 1, 61, step(DID, "public", bridged=21, callee="b", caller=CALLER), last_arg=GATEWAY), tenant=office)
    assert charged() == [(*IN, 60), (*OUT, 40)]


@pytest.mark.parametrize("target", [f"{{a=b}}loopback/{MOBILE}/default", f"sofia/external/{MOBILE}@192.0.2.7:5060"])
def test_a_freeswitch_forward_with_no_gateway_is_billed(office, target):
    load(leg("a", 5, 45, step(DID, "public", callee="b", caller=CALLER), last_arg=target), tenant=office)
    load(leg("c", 5, 35, step("202", callee="d"), last_arg=target), tenant=office)
    assert charged() == [(*IN, 40), (*OUT, 30), (*OUT, 40)]


def test_a_call_that_freeswitch_makes_itself_is_billed_to_the_number_that_it_rang(office):
    steps = step(MOBILE), step("201", began=5, caller=MOBILE)
    load(leg("a", 5, 45, *steps, direction="outbound", sip_gateway_name="carrier", last_arg="user/201"), tenant=office)
    assert charged() == [(*OUT, 40)]


def test_a_message_after_a_refused_bridge_is_free(office):
    load(leg("a", 1, 9, step(MOBILE), originate_disposition="GATEWAY_DOWN", last_app="playback"), tenant=office)
    assert Cdr.objects.get().cost == 0


def test_an_lrn_is_read_from_the_request(office):
    (call,) = read(leg("a", 1, 9, step("+12025331234"), sip_req_params="npdi;rn=+12025440000")).rows
    assert call.lrn == "12025440000"


def test_cucms_records_of_one_trunk_leg_are_one_call(office):
    header = """pkid dateTimeOrigination dateTimeConnect dateTimeDisconnect duration callingPartyNumber
        finalCalledPartyNumber origLegCallIdentifier destLegIdentifier origDeviceName destDeviceName""".split()  # noqa: SIM905
    rows = [
        ["k1", NOON, NOON + 5, NOON + 45, 40, "201", MOBILE, 11, 12, "SEP0011", "PSTN_Trunk"],
        ["k2", NOON + 45, NOON + 45, NOON + 75, 30, MOBILE, "203", 12, 14, "PSTN_Trunk", "SEP0033"],
    ]
    load(table([header, *rows]), tenant=office)
    assert charged() == [(*OUT, 70)]
