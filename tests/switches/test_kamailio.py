"""The shipped Kamailio configuration, between SIPp as phone and as carrier, against the real server."""

import re
import shutil
import subprocess
from decimal import Decimal
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from cdrs.models import Cdr
from ledger.models import Account, Entry
from rating.models import Rate
from testbed.processes import Background, free_port, server_on_this_database, wait_until
from tests.programs import require_program

HERE = Path(__file__).parent
SHIPPED = HERE.parents[1] / "deploy" / "kamailio"
FUNDED, EMPTY, STRANGER = "127.0.0.2", "127.0.0.3", "127.0.0.4"

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def prepaid(api, tenant, other_tenant):
    """A cent a second to the UK. One tenant has five cents, the other nothing."""
    for each in (tenant, other_tenant):
        assert api.patch(f"/api/tenants/{each.pk}", {"billing_mode": "prepaid", "country": "GB"}).status_code == 200
        Rate.objects.create(tenant=each, prefix="44", destination="UK", cost_per_minute="0.60", billing_increment=1)
    top_up = {"tenant_id": tenant.pk, "amount": "0.05", "idempotency_key": "first"}
    assert api.post("/api/ledger/top-ups", top_up).status_code == 201


@pytest.fixture
def dial(tmp_path, prepaid, tenant, other_tenant, client_with_key):
    """Makes a call from an address, and returns the first line of each SIP message that the phone received."""
    kamailio, sipp = require_program("kamailio"), require_program("sipp")
    proxy_port, carrier_port = free_port(), free_port()

    def run_sipp(scenario, address, port, *options):
        return [sipp, "-sf", str(scenario), "-i", address, "-mi", address, "-ci", address, "-p", str(port), *options]

    def call(address, number, talk_seconds):
        scenario, messages = tmp_path / "caller.xml", tmp_path / "messages.log"
        scenario.write_text((HERE / "caller.xml").read_text().replace("TALK_MILLISECONDS", f"{talk_seconds}000"))
        options = ["-s", number, "-m", "1", "-nostdin", "-timeout", "40", "-trace_msg", "-message_file", str(messages)]
        command = run_sipp(scenario, address, free_port(), *options, f"127.0.0.1:{proxy_port}")
        phone = subprocess.run(command, capture_output=True, text=True, timeout=60)
        assert phone.returncode == 0, phone.stderr + proxy.output
        received = re.findall(r"message received.*\n\s*(?:SIP/2.0 )?(\w+)", messages.read_text())
        return [each for each in dict.fromkeys(received) if each != "100"]

    with server_on_this_database("--no-worker") as server:
        site = (SHIPPED / "site.cfg").read_text()
        for shipped, ours in {
            "5060": str(proxy_port),
            '"5080"': f'"{carrier_port}"',
            "127.0.0.1:8000": urlsplit(server.url).netloc,
            "bp_replace_me": client_with_key("calls:write").token,
            '"192.0.2.10") $var(tenant) = 1': f'"{FUNDED}") $var(tenant) = {tenant.pk}',
            '"192.0.2.11") $var(tenant) = 2': f'"{EMPTY}") $var(tenant) = {other_tenant.pk}',
        }.items():
            site = site.replace(shipped, ours, 1)
        (tmp_path / "site.cfg").write_text(site)
        configuration = shutil.copy(SHIPPED / "kamailio.cfg", tmp_path)
        with (
            Background(run_sipp(HERE / "carrier.xml", "127.0.0.1", carrier_port, "-nostdin")),
            Background([kamailio, "-f", configuration, "-DD", "-E", "-Y", str(tmp_path), "-w", str(tmp_path)]) as proxy,
        ):
            proxy.wait_for_output("Listening on")
            yield call


def finished_call(count):
    wait_until(lambda: Cdr.objects.count() == count, seconds=30, what=f"call record {count}")
    return Cdr.objects.latest("id")


def test_kamailio_authorises_cuts_and_reports_calls(dial, tenant):
    assert dial(STRANGER, "01134960114", 1) == ["403"]
    assert dial(EMPTY, "01134960114", 1) == ["402"]

    assert dial(FUNDED, "01134960486", 1) == ["486"]
    busy = finished_call(1)
    assert (busy.disposition, busy.cost) == ("BUSY", 0)

    assert dial(FUNDED, "01134960114", 1) == ["200"]
    short = finished_call(2)
    assert (short.tenant, short.number) == (tenant, "441134960114")
    assert short.duration_seconds in (1, 2)
    assert short.cost == Decimal("0.01") * short.duration_seconds

    seconds_left = 5 - short.duration_seconds
    assert dial(FUNDED, "+447700900123", 30) == ["200", "BYE"]
    cut = finished_call(3)
    assert cut.duration_seconds in (seconds_left - 1, seconds_left)
    assert cut.cost == Decimal("0.01") * cut.duration_seconds

    assert not Entry.objects.held().exists()
    assert Account.objects.get(tenant=tenant).credit_balance == (seconds_left - cut.duration_seconds) * 10_000
