from alerts.models import Alert, AlertRecipient
from alerts.rules import Rules


def test_a_tenants_rule_starts_from_the_general_one_and_keeps_the_pages_checks(api, tenant):
    assert api.post("/api/alert-rules", {"kind": "spend_spike", "threshold": 8}).status_code == 201
    own = api.post("/api/alert-rules", {"kind": "spend_spike", "tenant_id": tenant.pk, "suspends": True}).json()["data"]
    address = f"/api/alert-rules/{own['id']}"
    assert api.put(address, own | {"minimum": 50}).status_code == 200
    rule = Rules("spend_spike").of(tenant.pk)
    assert (rule.threshold, rule.minimum, rule.suspends, rule.is_enabled) == (8, 50, True, True)
    assert not Rules("spend_spike").general.suspends

    for kind, field, value in (
        ("low_balance", "suspends", True),
        ("answer_rate", "threshold", 100),
        ("high_risk", "prefixes", ["0044"]),
    ):
        assert field in api.post("/api/alert-rules", {"kind": kind, field: value}).json()["errors"]
    api.delete(address)
    assert Rules("spend_spike").of(tenant.pk).minimum == 20


def test_dismissing_many_spares_one_that_came_later(api, db):
    seen, later = (Alert.objects.create(kind="high_risk", subject=name, text=name, path="/") for name in "ab")
    assert api.post("/api/alerts/dismiss", {"up_to_id": seen.pk}).json()["data"] == {"dismissed": 1}
    for wanted, alert in (("true", later), ("false", seen)):
        assert [each["id"] for each in api.get("/api/alerts", {"needs_attention": wanted}).json()["data"]] == [alert.pk]


def test_only_a_signed_in_admin_names_a_webhook_or_sees_its_secret(api, client_as, client_with_key):
    hook, key = (
        {"address": "http://127.0.0.1:8150/hook"},
        client_with_key("events:read", "calls:manage", "calls:read_cost"),
    )
    assert key.post("/api/alert-recipients", hook).status_code == 422
    made = api.post("/api/alert-recipients", hook).json()["data"]
    assert made["secret"] == AlertRecipient.objects.get().secret
    for reader in (key, client_as("viewer")):
        shown = reader.get(f"/api/alert-recipients/{made['id']}").json()["data"]
        assert (shown["secret"], shown["webhook_address"]) == (None, None)
    email = {"address": "noc@example.com"}
    assert client_with_key("calls:manage").post("/api/alert-recipients", email).status_code == 403
    assert key.post("/api/alert-recipients", email).status_code == 201
