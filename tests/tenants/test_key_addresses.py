import random

import pytest

from billing_portal.errors import Refusal
from rating.models import Rate
from tenants.addresses import clean_addresses, is_among
from tenants.keys import KeyRejected, issue_key, key_for_token
from tenants.models import ApiKey, Scope
from tests.operations.test_shortcut import AUTHORIZE, CALL, send

OFFICE = ["203.0.113.7", "198.51.100.0/25", "2001:db8:1::/48"]


@pytest.mark.parametrize(
    ("address", "is_let_in"),
    [
        *((address, True) for address in ("203.0.113.7", "198.51.100.127", "2001:db8:1:f::9", "::ffff:203.0.113.7")),
        *((address, False) for address in ("203.0.113.8", "198.51.100.128", "2001:db8:2::1", "::203.0.113.7", "")),
    ],
)
def test_an_address_is_among_those_listed_or_in_their_networks(address, is_let_in):
    assert is_among(address, OFFICE) is is_let_in


def test_addresses_are_stored_in_one_spelling():
    typed = [" 2001:DB8:0::1 ", "203.0.113.7/32", "203.0.113.7", "::ffff:10.0.0.0/104", "192.0.2.0/255.255.255.0"]
    assert clean_addresses(typed) == ["2001:db8::1", "203.0.113.7", "10.0.0.0/8", "192.0.2.0/24"]


def test_any_text_is_an_address_or_is_refused():
    generator, parts = random.Random(22), ["::", "ffff:", "1.2.3.4", "/", "0", "24", "97", "%e", ".", "\0", "٣", " "]
    for _ in range(3000):
        try:
            stored = clean_addresses(["".join(generator.choices(parts, k=generator.randint(0, 5)))])
        except Refusal as refusal:
            assert refusal.field == "addresses"
        else:
            assert is_among(stored[0].partition("/")[0], stored)


def test_the_api_and_the_page_take_addresses_and_say_what_is_wrong(api):
    def issue(*addresses):
        return api.post("/api/keys", {"name": "CRM", "scopes": ["customers:read"], "addresses": addresses}).json()

    assert issue(*OFFICE)["data"]["addresses"] == OFFICE
    assert "is no IP address" in issue("crm.example.com")["errors"]["addresses"][0]
    assert "192.0.2.0/24 for its network" in issue("192.0.2.9/24")["errors"]["addresses"][0]
    form = {"name": "Typed", "scopes": "customers:read", "addresses": "203.0.113.7,198.51.100.0/25  2001:db8:1::/48"}
    api.post("/keys/new/", form, format="multipart")
    assert ApiKey.objects.get(name="Typed").addresses == OFFICE
    assert f"Only from {', '.join(OFFICE)}" in api.get("/keys/").text


def test_every_api_that_takes_keys_keeps_to_their_addresses(client, tenant):
    def statuses(address):
        def get(path, **headers):
            return client.get(path, REMOTE_ADDR=address, headers=headers).status_code

        vendors = ("/v1/calls", "/v1.0/billings")
        return [
            *(get(path, authorization=f"Bearer {own}") for path in ("/api/tenants", "/api/cdrs", *vendors)),
            get(f"/api/v1/Account/{tenant.auth_id}/cdr", x_auth_id=tenant.auth_id, x_auth_token=own),
            get("/metrics", authorization=f"Bearer {operators}"),
        ]

    own = issue_key("own", ["customers:read", "calls:read", "billing:read"], tenant=tenant, addresses=OFFICE)[1]
    operators = issue_key("scraper", [Scope.METRICS_READ], addresses=OFFICE)[1]
    assert statuses("203.0.113.7") == [200] * 6
    assert statuses("203.0.113.8") == [403, 403, 403, 403, 403, 404]
    with pytest.raises(KeyRejected):
        key_for_token(own)


@pytest.mark.parametrize(
    ("is_behind_proxy", "forwarded", "answer"),
    [
        (True, "203.0.113.7", ("short", 200)),
        (True, "203.0.113.7, 203.0.113.8", ("long", 403)),  # The client wrote the first itself.
        (False, "203.0.113.7", ("long", 403)),
    ],
)
def test_only_our_proxy_is_believed_also_on_the_short_way(settings, tenant, is_behind_proxy, forwarded, answer):
    settings.BEHIND_TLS_PROXY = is_behind_proxy
    Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute="0.60")
    token = issue_key("switch", ["calls:write"], addresses=OFFICE)[1]
    assert send(AUTHORIZE, CALL | {"tenant_id": tenant.pk}, token, x_forwarded_for=forwarded)[:2] == answer
