from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.template import engines

from billing_portal.ui.changes import Change, change_between


@pytest.mark.parametrize(
    ("expression", "value", "text"),
    [
        ('money:"EUR"', Decimal("1204.495"), "1,204.50 EUR"),
        ('money:"EUR"', Decimal("-3"), "-3.00 EUR"),
        ('money:"JPY"', Decimal("1204.5"), "1,205 JPY"),
        ('money:"EUR"', Decimal("0.0031"), "0.0031 EUR"),
        ('money:"EUR"', 0, "0.00 EUR"),
        ('money:"EUR"', None, "–"),
        ('micros|money:"USD"', 12_500_000, "12.50 USD"),
        ("rate", Decimal("0.04200000"), "0.0420"),
        ("rate", Decimal("0.00000001"), "0.00000001"),
        ('rate:"USD"', Decimal("1200"), "1,200.0000 USD"),
        ("thousands", 1234567, "1,234,567"),
        ("percent", Decimal("-0.01"), "0.0%"),
        ("duration", 3725, "1:02:05"),
        ("duration", 59, "0:59"),
        ("minutes", 90, "1.5"),
        ('day:"Asia/Kolkata"', datetime(2026, 3, 31, 18, 30, tzinfo=UTC), "1 Apr 2026"),
        (
            'moment:"Europe/London"',
            datetime(2026, 7, 1, 9, tzinfo=UTC),
            '<time datetime="2026-07-01T09:00:00+00:00">1 Jul 2026, 10:00:00 BST</time>',
        ),
        ("dash", 0, "0"),
        ("dash", "<b>", "&lt;b&gt;"),
    ],
)
def test_a_filter_writes_its_value(expression, value, text):
    assert engines["django"].from_string("{{ value|" + expression + " }}").render({"value": value}) == text


def test_a_change_is_good_or_bad_by_the_direction_that_is_wanted():
    assert change_between(120, 100) == Change("↑ 20.0%", "good")
    assert change_between(120, 100, better="down") == Change("↑ 20.0%", "bad")
    assert change_between(-50, -100) == Change("↑ 50.0%", "good")
    assert change_between(Decimal(58), Decimal("60.5"), in_points=True) == Change("↓ 2.5 pts", "bad")
    assert change_between(5, 0) is None
