from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from rating.decks.sharing import assign_deck
from rating.models import Deck
from rating.suppliers import create_supplier
from tests.rating.prices import add, deck_text, load, price
from tests.rating.routine import DATED, buy_call


def test_a_deck_is_built_pinned_and_built_again_after_an_amendment(
    page, sign_in, make_user, tenant, check_accessibility
):
    deck, north, south = Deck.objects.create(name="Retail"), create_supplier("North"), create_supplier("South")
    south.trunks = ["south"]
    south.save()
    load(north.deck, "44,UK,0.004", "53,Cuba,0.60")
    load(south.deck, "44,UK,0.005", "53,Cuba,1.30")
    assign_deck(tenant, deck)

    sign_in(make_user())
    page.goto(f"/decks/{deck.pk}/build/")
    page.get_by_label("North").check()
    page.get_by_label("Other markups").fill("CU=50")
    page.get_by_label("Hold increases back").fill("7")
    check_accessibility()
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Apply these rates").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Applied")
    add(deck, "449", "0", status="blocked", destination="UK Premium")

    amendment = deck_text(f"53,Cuba,1.20,{timezone.now() + timedelta(days=3):%Y-%m-%d}", header=DATED)
    page.goto(f"/decks/imports/new/?deck={north.deck_id}")
    page.locator("input[type=file]").set_input_files({"name": "week.csv", "mimeType": "text/csv", "buffer": amendment})
    page.get_by_role("button", name="Read the file").click()
    page.get_by_role("button", name="Apply these rates").click()
    page.get_by_role("link", name="See the preview").click()
    expect(page.get_by_text("The notice period forces")).to_be_visible()
    page.get_by_role("button", name="Apply these rates").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Applied")
    assert (price(tenant, "53", timezone.now() + timedelta(days=9)), price(tenant, "449")) == ("1.8", "blocked")

    page.goto(f"/decks/{deck.pk}/")
    page.get_by_role("link", name="Recipe and pins").click()
    check_accessibility()
    page.get_by_role("button", name="Release").click()
    expect(page.get_by_text("Released 449")).to_be_visible()

    buy_call(tenant, "53", "south", 600)
    page.goto("/suppliers/")
    page.get_by_role("link", name="Compare routes").click()
    expect(page.get_by_role("row", name="Cuba")).to_contain_text("7.00 USD")
    check_accessibility()
