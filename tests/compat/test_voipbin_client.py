"""VoIPbin's own client, against our real server."""

import asyncio
import json
from urllib.parse import urlsplit

import pytest

from tenants.keys import issue_key
from testbed.processes import server_on_this_database


@pytest.mark.django_db(transaction=True)
def test_the_vendors_client_walks_our_billings_and_its_key_reaches_no_log(tenant, charge, post, monkeypatch):
    from voipbin_mcp import client, server
    from voipbin_mcp.tools import billings

    post(*(charge(tenant, cost) for cost in ("0.01", "0.02", "0.03")))
    _, token = issue_key("assistant", ["billing:read"], tenant=tenant)

    async def walk():
        vendor = client.VoIPbinClient()
        assert urlsplit(vendor.base_url).hostname == "127.0.0.1"
        monkeypatch.setattr(server, "_client", vendor)
        found, page_token = [], ""
        while (page := json.loads(await billings.list_billings(2, page_token)))["result"]:
            found, page_token = found + page["result"], page["next_page_token"]
        assert json.loads(await billings.get_billing(found[0]["id"])) == found[0]
        assert (await vendor.get("/customer"))["id"] == found[0]["customer_id"]
        with pytest.raises(client.VoIPbinAPIError) as missing:
            await billings.get_billing(found[0]["customer_id"])
        assert missing.value.reason == "BILLING_NOT_FOUND"
        await vendor.close()
        return [billing["amount_credit"] for billing in found]

    with server_on_this_database("--no-worker", BILLING_LOG_LEVEL="debug") as ours:
        monkeypatch.setenv("no_proxy", "*")
        monkeypatch.setenv("VOIPBIN_API_BASE_URL", f"{ours.url}/v1.0")
        monkeypatch.setenv("VOIPBIN_API_KEY", token)
        for transport in ("cookie", "query"):
            monkeypatch.setenv("VOIPBIN_AUTH_TRANSPORT", transport)
            assert asyncio.run(walk()) == [30_000, 20_000, 10_000]
        ours.wait_for_output("/v1.0/billings")
        assert token not in ours.output
