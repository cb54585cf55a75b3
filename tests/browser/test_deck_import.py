from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from cdrs.models import Cdr
from rating.decks.sharing import assign_deck
from rating.models import Deck
from tests.rating.prices import deck_text, load, price


def test_a_file_goes_from_upload_through_question_preview_and_replay_to_applied_and_back(
    page, sign_in, make_user, tenant, check_accessibility
):
    deck = Deck.objects.create(name="Retail")
    load(deck, "1201,New Jersey,0.10")
    assign_deck(tenant, deck)
    call = {"destination_number": "12015550100", "disposition": "ANSWERED", "duration_seconds": 600}
    Cdr.objects.create(tenant=tenant, started_at=timezone.now() - timedelta(days=1), **call)
    content = deck_text("1201,New Jersey,0.12,0.25", header="Prefix,Destination,Interstate,Intrastate")

    sign_in(make_user())
    page.goto(f"/decks/{deck.pk}/")
    page.get_by_role("link", name="Import a file").click()
    page.locator("input[type=file]").set_input_files({"name": "us.csv", "mimeType": "text/csv", "buffer": content})
    page.get_by_role("button", name="Read the file").click()

    expect(page.get_by_role("cell", name="New Jersey")).to_be_visible()
    page.get_by_role("radio", name="Intrastate").last.check()
    page.get_by_role("button", name="Continue").click()
    expect(page.get_by_role("row", name="1201")).to_contain_text("+150.0%")
    check_accessibility()

    page.get_by_role("link", name="Replay past calls").click()
    expect(page.get_by_role("row", name="Acme")).to_contain_text("2.50 USD")
    expect(page.get_by_role("row", name="Acme")).to_contain_text("+1.50")
    assert price(tenant, "1201") == "0.1"

    page.get_by_role("link", name="Back to the preview").click()
    page.get_by_role("button", name="Apply these rates").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Applied")
    assert price(tenant, "1201") == "0.25"

    page.get_by_role("link", name="Roll back").click()
    page.get_by_role("button", name="Roll back").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Rolled back")
    assert price(tenant, "1201") == "0.1"
