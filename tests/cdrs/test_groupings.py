import phonenumbers
import pytest
from django.db import connection

from cdrs.groupings import country_name


def dialling_codes(numbers):
    with connection.cursor() as cursor:
        cursor.execute("SELECT cdrs_dialling_code(number) FROM unnest(%s::text[]) AS number", [numbers])
        return [code for (code,) in cursor.fetchall()]


def test_every_assigned_country_code_is_cut_at_its_own_length(db):
    codes = [str(code) for code in phonenumbers.COUNTRY_CODE_TO_REGION_CODE]
    assert dialling_codes([f"{code}2025550123" for code in codes]) == codes


def test_countries_that_share_a_code_but_not_its_prices_are_told_apart(db):
    assert dialling_codes(["18765550123", "14165550123", "77015550123", "74955550123"]) == ["1876", "1", "77", "7"]


@pytest.mark.parametrize(
    ("code", "name"),
    [("49", "Germany (+49)"), ("1876", "Jamaica (+1876)"), ("882", "+882"), ("", "No country"), ("x", "No country")],
)
def test_a_code_is_named_for_its_country(code, name):
    assert country_name(code) == name
