from decimal import Decimal

import pytest

from billing_portal.templatetags.ui import chart
from billing_portal.ui.charts import Chart, Series, axis_steps


@pytest.mark.parametrize(
    ("lowest", "highest", "steps"),
    [
        (12, 370, "0 100 200 300 400"),
        (0, 0, "0 1"),
        (0, 2, "0 1 2"),
        (Decimal("-0.03"), Decimal("0.04"), "-0.04 -0.02 0 0.02 0.04"),
    ],
)
def test_an_axis_has_round_steps_that_take_in_zero(lowest, highest, steps):
    assert axis_steps(lowest, highest) == [Decimal(step) for step in steps.split()]


def test_a_negative_bar_hangs_below_the_zero_line():
    bars = Chart("Margin", ["a", "b"], [Series("Margin", [20, -20])], "EUR", height=200).bars()
    assert [(bar["y"], bar["height"]) for bar in bars] == [("0.0", "100.0"), ("100.0", "100.0")]


def test_an_unknown_value_breaks_a_line_and_reads_as_a_dash():
    drawing = Chart("MOS", list("abcd"), [Series("MOS", [4, 2, None, 1], "line")], "MOS", height=100)
    assert drawing.lines()[0]["path"] == "M12.500 0.0L37.500 50.0"
    assert drawing.lines()[0]["lone_points"] == "M87.500 75.0h0"
    assert drawing.columns()[2]["tip"] == "c\nMOS: –"


def test_a_label_stays_text():
    assert "<b>" not in chart(Chart("<b>", ["<b>"], [Series("<b>", [1])], "<b>"))
