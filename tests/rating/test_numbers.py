import phonenumbers
import pytest

from rating.dialling.numbers import dialling_plan, normalise_prefix


@pytest.mark.parametrize(
    ("country", "dialled", "international"),
    [
        (None, "+44 113 496-0114", "441134960114"),
        (None, "00441134960114", "441134960114"),
        (None, "+44 (0)113 496 0114", "441134960114"),
        (None, "01134960114", "01134960114"),
        (None, "sip:alice@example.com", None),
        (None, "+", None),
        (None, "٤٤١١٣", None),
        ("GB", "01134960114", "441134960114"),
        ("GB", "0034911234567", "34911234567"),
        ("GB", "441134960114", "441134960114"),
        ("GB", "12025550123", "12025550123"),
        ("GB", "7700900443", "447700900443"),
        ("GB", "2079460123", "442079460123"),
        ("GB", "4532123456", "4532123456"),
        ("GB", "4960114", None),
        ("GB", "79460123", None),
        ("US", "01134960114", "34960114"),
        ("US", "(202) 555-0123", "12025550123"),
        ("US", "12025550123", "12025550123"),
        ("US", "441134960114", "441134960114"),
        ("US", "5550123", None),
        ("CA", "5550123", None),
        ("AU", "0011441134960114", "441134960114"),
        ("AU", "0255501234", "61255501234"),
        ("BR", "02111961234567", "5511961234567"),
        ("DE", "030123456", "4930123456"),
        ("DE", "447700900123", "447700900123"),
        ("DE", "5550123", None),
        ("IT", "0612345678", "390612345678"),
        ("IT", "3931234567", "393931234567"),
        ("IT", "393123456789", "393123456789"),
        ("IT", "12025550123", "12025550123"),
        ("ES", "911234567", "34911234567"),
        ("DK", "32123456", "4532123456"),
        ("RU", "84951234567", "74951234567"),
        ("RU", "810441134960114", "441134960114"),
    ],
)
def test_a_dialled_number_reads_by_its_countrys_rules(country, dialled, international):
    assert dialling_plan(country).international(dialled) == international


@pytest.mark.parametrize("kind", [phonenumbers.PhoneNumberType.FIXED_LINE, phonenumbers.PhoneNumberType.MOBILE])
def test_every_countrys_example_number_reads_as_the_full_parser_reads_it(kind):
    wrong = []
    for country in sorted(phonenumbers.SUPPORTED_REGIONS):
        if example := phonenumbers.example_number_for_type(country, kind):
            national = phonenumbers.format_number(example, phonenumbers.PhoneNumberFormat.NATIONAL)
            expected = phonenumbers.format_number(example, phonenumbers.PhoneNumberFormat.E164)[1:]
            if dialling_plan(country).international(national) != expected:
                wrong.append((country, national, expected))
    assert wrong == []


@pytest.mark.parametrize(("written", "prefix"), [("+44", "44"), ("0044 20", "4420"), ("1", "1"), ("0113", "0113")])
def test_a_prefix_is_kept_as_numbers_are_matched(written, prefix):
    assert normalise_prefix(written) == prefix
