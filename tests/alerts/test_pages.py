import pytest

from alerts.episodes import check_new_calls
from alerts.kinds import AlertKind
from alerts.models import Alert, AlertRecipient, AlertRule
from tenants.models import AuditEntry


@pytest.fixture
def alert(tenant, arrive):
    arrive(tenant, 3, "+881612345678", seconds=0)
    return check_new_calls()[0]


def post(client, path, **fields):
    return client.post(path, fields, format="multipart")


def test_an_alert_is_on_the_operators_overview_until_dismissed(api, client_as, alert, tenant):
    assert "high-risk prefixes" in api.get("/").text
    assert "high-risk prefixes" not in client_as("tenant", tenant=tenant).get("/").text
    post(api, f"/alerts/{alert.pk}/dismiss/")
    assert "high-risk prefixes" not in api.get("/").text
    assert api.user.email in api.get(f"/alerts/{alert.pk}/").context["alert"].dismissed_by


def test_an_alert_links_to_the_calls_behind_it(api, alert, tenant, arrive):
    arrive(tenant, 1, "+881612345678", seconds=0, gap=0, direction="inbound")
    assert len(api.get(alert.path).context["page"]) == 3


def test_dismiss_all_spares_what_was_raised_after_the_page_was_drawn(api, alert, other_tenant, arrive):
    arrive(other_tenant, 3, "+881612345678", seconds=0)
    check_new_calls()
    post(api, "/alerts/", newest=alert.pk)
    assert Alert.objects.needing_attention().get().tenant == other_tenant


def test_every_rules_form_saves_as_it_is_shown(api, tenant):
    for kind in AlertKind.values:
        for path in (f"/alerts/rules/{kind}/", f"/alerts/rules/{kind}/{tenant.pk}/"):
            shown = {field.name: field.value() for field in api.get(path).context["form"] if field.value()}
            assert post(api, path, **shown).status_code == 302
    assert AlertRule.objects.filter(is_enabled=True).count() == 18
    assert "3 or more attempts" in api.get("/alerts/rules/").text


@pytest.mark.parametrize(
    ("kind", "fields", "wrong"),
    [
        ("high_risk", {"threshold": "3", "prefixes": "881, 09"}, "prefixes"),
        ("high_risk", {"threshold": "NaN", "prefixes": "881"}, "threshold"),
        ("low_balance", {"threshold": "1e400"}, "threshold"),
        ("daily_spend", {"suspends": "on"}, "threshold"),
        ("answer_rate", {"threshold": "100", "minimum": "5"}, "threshold"),
    ],
)
def test_a_bad_rule_is_refused_beside_its_field(kind, fields, wrong, api):
    assert list(post(api, f"/alerts/rules/{kind}/", **fields).context["form"].errors) == [wrong]


def test_a_tenant_cannot_be_told_of_a_margin(api):
    post(api, "/alerts/rules/negative_margin/", threshold="1", tells_tenant="on")
    assert not AlertRule.objects.get().tells_tenant


def test_only_an_operator_admin_sets_or_reads_a_webhook(api, client_as, receiver, tenant, partner):
    viewer, address = client_as("viewer"), receiver.recipient.address + "&second"
    for client in (viewer, client_as("tenant", tenant=tenant), client_as("partner", partner=partner)):
        assert post(client, "/alerts/recipients/", address=address).status_code == 403
    post(api, "/alerts/recipients/", address=address)
    added = AlertRecipient.objects.get(address=address)
    assert added.secret in api.get("/alerts/recipients/").text
    for seen in (viewer.get("/alerts/recipients/").text, str(list(AuditEntry.objects.values()))):
        assert added.secret not in seen
        assert "second" not in seen
    post(api, f"/alerts/recipients/{added.pk}/test/")
    assert [each["type"] for each in receiver.posts] == ["test"]


@pytest.mark.parametrize("address", ["ftp://127.0.0.1/", "http://a:b@127.0.0.1/", "http://127.0.0.1:99999/", "nobody"])
def test_an_unusable_address_is_refused(address, api):
    assert "address" in post(api, "/alerts/recipients/", address=address).context["form"].errors
