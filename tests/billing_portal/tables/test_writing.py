import io
import zipfile
from datetime import UTC, date, datetime
from decimal import Decimal
from itertools import repeat

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from billing_portal.errors import Refusal
from billing_portal.tables import open_table, stream_csv, write_xlsx, writer


def read_back(data):
    with open_table(io.BytesIO(data)) as table:
        return [cells for _, cells in table.rows()][1:]


def as_xlsx(rows):
    file = io.BytesIO()
    write_xlsx(file, ["A"], rows)
    return file.getvalue()


def test_csv_guards_formulas_and_phone_numbers_but_not_amounts():
    row = ["=1+1", "+4420", "-x", "@a", "0207", "447700900123", "44", Decimal("-1.50"), Decimal("1E-8"), -3, None]
    assert b"".join(stream_csv(["A"], [row])).decode() == (
        "\ufeffA\r\n'=1+1,'+4420,'-x,'@a,'0207,'447700900123,44,-1.50,0.00000001,-3,\r\n"
    )


def test_csv_is_streamed():
    assert next(stream_csv(["A"], repeat(["x"]))).startswith("\ufeffA\r\nx\r\n".encode())


@settings(derandomize=True, deadline=None)
@given(st.lists(st.text("'=+-@01 a,;\"\t\r\né", max_size=14), min_size=2, max_size=2))
def test_any_text_reads_back_from_csv(cells):
    assert read_back(b"".join(stream_csv(["A", "B", "C"], [[1, *cells]]))) == [["1", *cells]]


def test_a_workbook_keeps_text_as_text_and_amounts_as_numbers():
    moment = datetime(2026, 3, 1, 9, tzinfo=UTC)
    row = ["=1+1", "+4420", "<r>&</r>", Decimal("-1.5"), Decimal("12345678.12345678"), date(2026, 3, 1), moment]
    data = as_xlsx([row])
    sheet = zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml").decode()
    assert "<f>" not in sheet
    assert "<v>-1.5</v>" in sheet
    assert read_back(data) == [
        ["=1+1", "+4420", "<r>&</r>", "-1.5", "12345678.12345678", "2026-03-01", "2026-03-01 09:00:00+00:00"]
    ]


def test_rows_beyond_a_sheet_are_refused_and_not_dropped(monkeypatch):
    monkeypatch.setattr(writer, "XLSX_ROWS", 2)
    with pytest.raises(Refusal, match="Export as CSV"):
        as_xlsx([[1], [2], [3]])
