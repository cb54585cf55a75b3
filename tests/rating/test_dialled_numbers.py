import pytest

from rating.dialling.numbers import dialling_plan, has_impossible_length
from rating.dialling.spellings import spellings


@pytest.mark.parametrize(
    ("country", "dialled", "number"),
    [
        ("US", "sip:+442079460958@trunk.example;region=us1", "442079460958"),
        ("US", '"Ada" <SIPS:%2B442079460958@192.0.2.1:5061>;tag=1', "442079460958"),
        ("US", "sip:2025550100;npdi;rn=2025550000@carrier.example;user=phone", "12025550100"),
        ("US", "2025550100;npdi", "12025550100"),
        ("US", "tel:+44-20-7946-0958;ext=12", "442079460958"),
        ("US", "tel:02079460958;phone-context=+44", "442079460958"),
        ("GB", "07700900456@192.0.2.10", "447700900456"),
        ("GB", '"A name so long that the address is cut" <sip:+44770090', None),
        ("GB", "sip:ada@192.0.2.10", None),
        ("US", "011442079460958#", "442079460958"),
        ("", "+4407700900123", "447700900123"),
        ("US", "0114407700900123", "447700900123"),
        ("GB", "4407700900123", "447700900123"),
        ("GB", "+353 087 123 4567", "353871234567"),
        ("GB", "+390669812345", "390669812345"),
        ("GB", "+2250712345678", "2250712345678"),
        ("", "4402025550", "4402025550"),
        ("GB", "14107700900123", "447700900123"),
        ("GB", "1470 00 1 202 555 0100", "12025550100"),
        ("GB", "14105550100", "14105550100"),
        ("GB", "1414960123", "441414960123"),
        ("GB", "141496012", None),
        ("US", "*672025550100#", "12025550100"),
        ("CA", "*8212025550100", "12025550100"),
        ("US", "11672025550100", "12025550100"),
        ("FR", "36510639981234", "33639981234"),
        ("AU", "18310491570156", "61491570156"),
        ("DE", "#31#+442079460958", "442079460958"),
    ],
)
def test_the_number_is_found_in_what_was_dialled(country, dialled, number):
    assert dialling_plan(country).international(dialled) == number


@pytest.mark.parametrize(
    ("number", "is_impossible"),
    [("447700900123", False), ("44770090012345", True), ("12025550100", False), ("14107700900123", True)],
)
def test_a_country_has_numbers_of_only_some_lengths(number, is_impossible):
    assert has_impossible_length(number) == is_impossible


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("07700 900123", ["7700900123"]),
        ("+44 (0)7700 900123", ["7700900123"]),
        ("004407700900123", ["7700900123"]),
        ("07700", ["07700", "447700"]),
        ("+44 (0)7700", ["447700", "07700"]),
        ("Ada", []),
    ],
)
def test_a_number_is_searched_for_in_every_spelling(text, found):
    assert spellings(text, ["GB"]) == found
