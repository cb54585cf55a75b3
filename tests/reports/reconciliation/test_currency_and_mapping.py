"""The supplier's deck is in EUR, at 0.06 a minute, and our one call of 60 s is on the bill at 0.09."""

from datetime import timedelta

import pytest

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.intake.bulk import store_calls
from rating.models import Deck, Rate, Supplier
from reports.models import Reconciliation
from tests.cdrs.sample_calls import NINE
from tests.cdrs.sample_imports import command, record
from tests.reports.reconciliation.test_checking import confirm_columns, upload

CALL = f"{NINE:%Y-%m-%d %H:%M:%S},+441134960001,60"
LATER = f"{NINE + timedelta(hours=1):%Y-%m-%d %H:%M:%S},+441134960001,60"
IN_DOLLARS = f"Date,Number,Duration,Cost (USD)\n{CALL},0.09\n"


@pytest.fixture
def supplier(tenant):
    deck = Deck.objects.create(name="Carrier", kind="buy", currency="EUR")
    Rate.objects.create(deck=deck, prefix="44", destination="UK", cost_per_minute="0.06", billing_increment=1)
    supplier = Supplier.objects.create(name="Carrier", deck=deck, trunks=["carrier"])
    store_calls(tenant, [record(destination_number="+441134960001", duration_seconds=60, trunk="carrier")])
    return supplier


@pytest.fixture
def reconcile(supplier, tmp_path):
    def run(text, *flags):
        (tmp_path / "bill.csv").write_text(text)
        arguments = ["--supplier", supplier.pk, "--columns", "proposed", "--json", *flags]
        return command("reconcile", tmp_path / "bill.csv", *arguments)[1]

    return run


@pytest.mark.parametrize(
    "text",
    [
        IN_DOLLARS,
        f"Date,Number,Duration,Cost\n{CALL},$0.09\n",
        f"Date,Number,Duration,Cost\n{CALL},9p\n",
        f"Date,Number,Duration,Cost,Currency\n{CALL},0.09,GBP\n",
        f"All prices are in GBP\nDate,Number,Duration,Cost\n{CALL},0.09\n",
        "Date,Number,Duration,Cost,Currency\n" + f"{CALL},0.09,EUR\n" * 70 + f"{LATER},0.09,USD\n",
    ],
    ids=["header", "sign", "pence", "column", "note", "further down"],
)
def test_a_bill_in_another_currency_gets_a_question(reconcile, text):
    with pytest.raises(NeedsAnswers, match=r"are in EUR.*--assume-currency"):
        reconcile(text)
    assert not Reconciliation.objects.exists()


@pytest.mark.parametrize("columns", ["Cost\n{},0.09", "Cost (EUR),Rate (USD)\n{},0.09,1", "Cost\n{},€0.09"])
def test_a_bill_in_the_decks_currency_gets_none(reconcile, columns):
    assert reconcile(f"Date,Number,Duration,{columns.format(CALL)}\n")["disputed"] == "0.0300"


def test_the_answer_says_whether_the_prices_are_compared(reconcile):
    assert reconcile(IN_DOLLARS, "--assume-currency", "eur")["disputed"] == "0.0300"
    foreign = reconcile(IN_DOLLARS, "--assume-currency", "USD")
    assert (foreign["disputed"], foreign["charged"], foreign["has_prices"]) == ("0.0000", "0.0600", False)
    with pytest.raises(Refusal, match="EUR or USD"):
        reconcile(IN_DOLLARS, "--assume-currency", "JPY")


def test_the_page_asks_shows_the_mapping_and_asks_for_that_again_once_the_check_is_deleted(api, supplier):
    upload(api, supplier, IN_DOLLARS)
    assert "is in USD" in confirm_columns(api).text
    url = Reconciliation.objects.get().get_absolute_url()
    page = api.post(url, {"assume_currency": "EUR"}, format="multipart", follow=True).text
    assert "taken as EUR" in page
    assert "<strong>Cost (USD)</strong>" in page
    assert ("To dispute", "0.03 EUR") in api.get(f"{url}delete/").context["facts"]
    api.post(f"{url}delete/", format="multipart")
    assert "Which column holds what?" in upload(api, supplier, IN_DOLLARS).text
