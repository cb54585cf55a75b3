from tests.cdrs.readers.call_files import read

COLUMNS = "start=Start,destination=To,duration=Seconds,cost=Price"


def warnings_for(*lines):
    return read("\n".join(["Start;To;Seconds;Price", *lines, ""]), columns=COLUMNS).warnings


def test_a_length_whose_point_may_mark_thousands_gets_a_warning():
    assert "read as 3.6" in warnings_for("2026-03-16 09:00:00;07700900123;3.600;0,25")[0]
    assert not warnings_for("2026-03-16 09:00:00;07700900123;3.600;0.25")


def test_a_totals_line_is_not_a_date_without_a_time():
    assert not warnings_for("2026-03-16 09:00:00;07700900123;60;0,25", "Totals;1;60;0,25")
