from decimal import Decimal

import pytest

from billing_portal.errors import Refusal
from cdrs.models import Source
from ledger.accounts import account_of
from ledger.models import NumberAssignment
from tenants.models import Tenant
from tests.cdrs.sample_imports import command, owed

ACCOUNTS = """Customer;Country;Currency;Billing mode;Opening balance;Plan;Plan fee;Numbers;Account code;Notes
Müller GmbH;de;eur;Prepaid;1.250,50;Basic;10,00;030 23125000, +49 30 23125001;m1;old friend
Müller GmbH;;;;;;;030 23125002;;
Globex;GB;GBP;;-20,25;;;;g1;
"""


@pytest.fixture
def run(db, tmp_path):
    Source.objects.create(name="sbc")

    def run(text, *flags):
        (tmp_path / "accounts.csv").write_bytes(text.encode("cp1252"))
        return command("import_accounts", tmp_path / "accounts.csv", "--source", "sbc", "--json", *flags)

    return run


def test_accounts_are_loaded_once_however_often_the_file_is(run):
    status, report = run(ACCOUNTS)
    assert (status, report["opening_balances"]) == (0, {"EUR": "1250.50", "GBP": "-20.25"})
    assert report["ignored_columns"] == ["Notes"]
    _, again = run(ACCOUNTS)
    assert (again["tenants_added"], again["numbers_added"], again["opening_balances"]) == (0, 0, {})
    mueller, globex = Tenant.objects.order_by("pk")
    assert (owed(mueller), owed(globex)) == (Decimal("-1240.50"), Decimal("20.25"))
    assert (mueller.name, account_of(mueller.pk).is_prepaid, globex.source_rules.get().value) == (
        "Müller GmbH",
        True,
        "g1",
    )
    assert {each.number for each in NumberAssignment.objects.all()} == {"493023125000", "493023125001", "493023125002"}


def test_a_dry_run_counts_and_stores_nothing(run):
    _, report = run(ACCOUNTS, "--dry-run")
    assert (report["tenants_added"], report["numbers_added"], Tenant.objects.count()) == (2, 3, 0)


@pytest.mark.parametrize(
    ("bad", "reason"),
    [
        ("Initech;XX;;;;;;;;", "country"),
        (";GB;;;5,00;;;;;", "name"),
        ("Total;;;;1.230,25;;;;;", "no tenant's name"),
        ("Initech;;;;NaN;;;;;", "not an amount"),
        ("Initech;;;weekly;;;;;;", "billing_mode"),
        ("Initech;;;;;Gold;;;;", "no plan"),
        ("Initech;;;;;;;+493023125000;;", "assigned to Müller"),
        ("Initech;;;;;;;;M1;", "another tenant"),
        ("Globex;;;;-30,00;;;;;", "another opening balance"),
        ("Initech;;;;;;;;;;5", "more cells"),
    ],
)
def test_one_bad_row_stores_nothing(run, bad, reason):
    status, report = run(ACCOUNTS + bad + "\n")
    assert (status, [refusal["line"] for refusal in report["refused"]], Tenant.objects.count()) == (1, [5], 0)
    assert reason in report["refused"][0]["reason"]


def test_an_amount_that_may_be_thousands_is_asked_about(run):
    with pytest.raises(Refusal, match="--decimal-mark"):
        run("name;balance\nAcme;1,250\n")
    assert run("name;balance\nAcme;1,250\n", "--decimal-mark", ",")[1]["opening_balances"] == {"USD": "1.25"}


def starts():
    return [f"{each.starts_at:%Y-%m-%d}" for each in NumberAssignment.objects.order_by("pk")]


def numbers_from(*days):
    return "name;numbers;numbers from\n" + "".join(f"Acme;+49302312500{at};{day}\n" for at, day in enumerate(days))


def test_a_date_may_be_written_in_any_clear_way(run):
    run(numbers_from("2026-03", "3/2026", "March 2026", "1 Mar 2026", "01.03.2026", "16/03/26", "2026/3/16 00:00"))
    assert starts() == ["2026-03-01"] * 5 + ["2026-03-16"] * 2


def test_a_date_that_may_be_day_or_month_first_is_asked_about(run):
    assert "--date-order" in run(numbers_from("03/04/2026"))[1]["refused"][0]["reason"]
    assert "not a date" in run(numbers_from("2026-13"))[1]["refused"][0]["reason"]
    run(numbers_from("03/04/2026"), "--date-order", "month-first")
    assert starts() == ["2026-03-04"]
