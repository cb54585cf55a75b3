import pytest
from django.urls import reverse

from billing_portal.errors import Refusal
from payments.dunning.policy import delete_step
from payments.models import DunningHold, DunningStep
from tests.invoices.billing import bill, call
from tests.sellers.conftest import customer, its_admin, northern, wholesale_deck  # noqa: F401


def post(client, name, *args, **fields):
    return client.post(reverse(f"payments:{name}", args=args), fields, format="multipart", follow=True)


def test_an_operator_sets_up_a_ladder_and_sees_what_it_will_do(invoice, payer, api, chase, set_clock, mailoutbox):
    set_clock("2026-05-01T12:00")
    api.force_login(api.user)
    assert "/dunning/" not in api.get("/").text
    assert "No tenant in EUR is suspended" in post(api, "start-ladder").text
    post(api, "edit-step", DunningStep.objects.get(kind="suspend").pk, days_overdue=20, in_EUR="20")
    final = DunningStep.objects.get(kind="final_notice").pk
    assert "{amout} stands for nothing" in post(api, "edit-step", final, days_overdue=15, text="{amout}").text
    post(api, "edit-step", final, days_overdue=15, subject="Pay {amount}", text="<b>{suspension}{invoices}")
    assert "Warns of suspension on 6 May 2026" in api.get("/dunning/").text
    assert "1 today, 1 in seven days" in api.get(reverse("payments:ladder-on")).text
    export = api.get(reverse("exports:export", args=["dunning-forecast", "csv"]))
    assert f"2026-05-06,{payer.pk},Acme,Suspension,INV-00001,100" in export.getvalue().decode()
    assert chase("05-01") == []

    post(api, "ladder-on")
    assert (chase("05-01"), mailoutbox[0].subject) == (["05-01 final_notice"], "Pay 100.00 EUR")
    (action,) = api.get("/api/dunning-actions").json()["data"]
    assert "&lt;b&gt;Unless it is paid" in api.get(reverse("payments:dunning-action", args=[action["id"]])).text
    assert "Not chased: disputed (Wrong rate)." in post(api, "dispute", invoice.pk, note="Wrong rate").text
    assert api.get("/api/dunning-policies/1/forecast").json()["data"] == []
    post(api, "release-hold", DunningHold.objects.get().pk)
    assert "Promise to pay by 6 May 2026" in post(api, "promise", tenant=payer.pk, until="2026-05-06").text
    (step,) = api.get("/api/dunning-policies/1/forecast").json()["data"]
    assert (step["day"], step["kind"], step["overdue"]) == ("2026-05-07", "suspend", "100.0000")


def test_the_api_refuses_a_ladder_or_a_hold_that_makes_no_sense(ladder, invoice, payer, api):
    fee, suspension = (f"steps/{DunningStep.objects.get(kind=kind).pk}" for kind in ("late_fee", "suspend"))
    for send, path, body, cause in [
        (api.post, "steps", {"kind": "remind", "days_overdue": 8}, "reminder on day 8 already"),
        (api.post, "steps", {"kind": "remind", "days_overdue": 30}, "must be the last step"),
        (api.post, "steps", {"kind": "final_notice", "days_overdue": 3}, "has a final notice already"),
        (api.post, "steps", {"kind": "remind", "days_overdue": 3, "text": "Pay"}, "Put {invoices} in the text"),
        (api.patch, suspension, {"days_overdue": 10}, "must be the last step"),
        (api.patch, suspension, {"amounts": {"EURO": 1}}, "is no currency"),
        (api.patch, fee, {"amounts": {"JPY": "1.5"}}, "with 0 decimal places"),
        (api.patch, fee, {"amounts": {}, "percent": 0}, "comes to nothing"),
        (api.post, "holds", {"kind": "promise", "tenant_id": payer.pk, "until": "2027-01-01"}, "within 90 days"),
        (api.post, "holds", {"kind": "dispute", "tenant_id": payer.pk}, "A dispute names an invoice"),
        (api.post, "holds", {"kind": "exempt"}, "Say which tenant"),
    ]:
        reply = send(f"/api/dunning-{path}", body)
        assert (reply.status_code, cause in reply.text) == (422, True), reply.text
    with pytest.raises(Refusal, match="Nobody is suspended unwarned"):
        delete_step(DunningStep.objects.get(kind="final_notice"))
    for note in ("First", "Second"):
        assert (
            api.post("/api/dunning-holds", {"kind": "dispute", "invoice_id": invoice.pk, "note": note}).status_code
            == 201
        )
    assert DunningHold.objects.get().note == "Second"


def test_a_resellers_ladder_writes_and_suspends_as_the_reseller(invoice, customer, its_admin, chase, mailoutbox):  # noqa: F811
    call(customer)
    bill(customer)
    post(its_admin, "start-ladder")
    post(its_admin, "edit-step", DunningStep.objects.get(kind="suspend").pk, days_overdue=22, in_USD="0")
    assert its_admin.put(f"/api/dunning-policies/{customer.seller_id}", {"is_on": True}).status_code == 200
    assert its_admin.put("/api/dunning-policies/1", {"is_on": True}).status_code == 404

    assert chase("05-01") + chase("05-08") == ["05-01 final_notice", "05-08 suspend"]
    assert {each.from_email for each in mailoutbox} == {"Northern Telecom <billing@billing.northern.example>"}
    assert "Dialtone" not in mailoutbox[0].body
    assert list(customer.suspensions.values_list("reason", "made_by")) == [("debt", "reseller")]
    its_admin.force_login(its_admin.user)
    assert "Bakery" in its_admin.get(reverse("payments:dunning-history")).text
    post(its_admin, "exempt", tenant=customer.pk)
    assert not customer.suspensions.exists()
