from datetime import date

import pytest

from reports.traffic.periods import Period, preset_period


def period(first, last):
    return Period(date.fromisoformat(first), date.fromisoformat(last))


@pytest.mark.parametrize(
    ("chosen", "before"),
    [
        (("2026-03-01", "2026-03-31"), ("2026-02-01", "2026-02-28")),
        (("2026-01-01", "2026-03-31"), ("2025-10-01", "2025-12-31")),
        (("2026-03-01", "2026-03-10"), ("2026-02-19", "2026-02-28")),
        (("2026-03-05", "2026-03-05"), ("2026-03-04", "2026-03-04")),
    ],
)
def test_whole_months_compare_with_whole_months_and_the_rest_with_as_many_days(chosen, before):
    assert period(*chosen).before() == period(*before)


def test_last_month_in_january_is_december():
    assert preset_period("last-month", date(2026, 1, 31)) == period("2025-12-01", "2025-12-31")


def test_a_long_period_is_charted_by_month_without_spilling_over_its_ends():
    steps = period("2026-01-20", "2026-05-10").steps()
    assert [label for label, _ in steps] == ["Jan 2026", "Feb 2026", "Mar 2026", "Apr 2026", "May 2026"]
    assert (steps[0][1], steps[-1][1]) == (period("2026-01-20", "2026-01-31"), period("2026-05-01", "2026-05-10"))
