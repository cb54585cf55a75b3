import gzip
import io
import os
import tempfile
import zipfile
from contextlib import nullcontext
from datetime import date

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from billing_portal.errors import Refusal
from billing_portal.tables import Limits, each_table, open_table

TEXT = "Name,Code\nCôte d’Ivoire,225\n"
ROWS = [(1, ["Name", "Code"]), (2, ["Côte d’Ivoire", "225"])]


def rows_of(data, **limits):
    with open_table(io.BytesIO(data), name="in.csv", limits=Limits(**limits)) as table:
        return list(table.rows())


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def workbook(cells):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"default_date_format": "dd/mm/yy"}) as book:
        sheet = book.add_worksheet()
        for place, value in cells.items():
            sheet.write(place, value)
    return buffer.getvalue()


def open_document(rows_xml):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    content = (
        f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="A">{rows_xml}'
        "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_encoding_gives_the_same_rows(encoding):
    assert rows_of(TEXT.encode(encoding)) == ROWS


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_every_separator_and_line_ending_gives_the_same_rows(separator, ending):
    assert rows_of(TEXT.replace(",", separator).replace("\n", ending).encode()) == ROWS


def test_a_windows_byte_far_into_a_utf8_file_is_read():
    assert rows_of("é,1\n".encode() * 30_000 + b"\xe9,2\n")[-1] == (30_001, ["é", "2"])


@pytest.mark.parametrize(
    ("text", "last_row"),
    [
        ("44;0,01\n33;0,02", ["33", "0,02"]),
        ("Dear customer, hello, again\n" * 30 + "UK;44;0,01\nFR;33;0,02", ["FR", "33", "0,02"]),
        ("Germany,49,152;162;172,0.02", ["Germany", "49", "152;162;172", "0.02"]),
        ('a, "b, c", 1', ["a", "b, c", "1"]),
        ("a, 1, " * 9 + "x;+44;, y", ["a", " 1", *[" a", " 1"] * 8, " x;+44;", " y"]),
    ],
)
def test_the_separator_is_told_from_commas_and_semicolons_inside_cells(text, last_row):
    assert rows_of(text.encode())[-1][1] == last_row


def test_rows_carry_the_line_on_which_they_start():
    assert rows_of(b'sep=;\na;b\n\n;\n"two\nlines";1\nc,d;2') == [
        (2, ["a", "b"]),
        (5, ["two\nlines", "1"]),
        (7, ["c,d", "2"]),
    ]


def test_raw_lines_show_that_the_last_was_cut_off():
    with open_table(io.BytesIO(b'"a "b" c",1\r\n"d')) as table:
        assert list(table.lines()) == ['"a "b" c",1\r\n', '"d']


def test_a_nul_byte_stays_visible_as_damage():
    assert rows_of(b"code,price\n44,1\x005\n")[1] == (2, ["44", "1\ufffd5"])


def test_packed_files_read_like_plain_ones():
    assert rows_of(gzip.compress(TEXT.encode())) == ROWS
    assert rows_of(zipped({"x/a.csv": TEXT, "__MACOSX/x/._a.csv": "junk"})) == ROWS
    assert rows_of(zipped({"a.xlsx": workbook({"A1": "x"})})) == [(1, ["x"])]


def test_each_file_of_a_zip_is_a_table():
    data = zipped({"a.csv": "1,2", "b.csv.gz": gzip.compress(b"3;4")})
    assert [(table.name, table.head(1)) for table in each_table(io.BytesIO(data), name="in.zip")] == [
        ("in.zip/a.csv", [(1, ["1", "2"])]),
        ("in.zip/b.csv.gz", [(1, ["3", "4"])]),
    ]


def test_a_workbook_gives_stored_values_as_exact_text_on_their_own_lines():
    cells = {"B3": 447700900123, "C3": 0.00009, "D3": 0.1 + 0.2, "E3": date(2026, 3, 2), "B5": "0044"}
    assert rows_of(workbook(cells)) == [
        (3, ["447700900123", "0.00009", "0.3", "2026-03-02"]),
        (5, ["0044", "", "", ""]),
    ]


def test_an_open_document_sheet_is_read():
    cell = '<table:table-cell office:value-type="float" office:value="0.0125"/>'
    assert rows_of(open_document(f"<table:table-row>{cell}</table:table-row>")) == [(1, ["0.0125"])]


@pytest.mark.parametrize(
    ("make", "limits", "message"),
    [
        (lambda: b"a,b\n" * 10, {"file_bytes": 20}, "larger than the limit"),
        (lambda: b"a,b\n" * 10, {"lines": 9}, "more than the limit of 9 lines"),
        (lambda: b"a,b\n" + b"x" * 3_000_000, {}, "line 2: the line is longer"),
        (lambda: b'a,b\n"open,1\n' + b"c,d\n" * 50_000, {}, "line 2: a quotation mark is never closed"),
        (lambda: b'"a\nb",' * 400_000, {}, "line 1: a quotation mark"),
        (lambda: zipped({"a.csv": b"0" * 20_000_000}), {}, "500 times its size"),
        (lambda: gzip.compress((b"0" * 99_999 + b"\n") * 200), {}, "500 times its size"),
        (lambda: zipped({"a.csv": "1", "b.csv": "2"}), {}, "holds 2 files"),
        (lambda: gzip.compress(TEXT.encode())[:-12], {}, "damaged or incomplete"),
        (lambda: workbook({"A1": 1})[:500], {}, "damaged or incomplete"),
        (lambda: workbook({"A1": 1, "XFD1048576": 2}), {}, "stray cells"),
        (lambda: workbook({"A1": 1, "J100": 2}), {"workbook_cells": 999}, "within 999 cells"),
        (lambda: b"\xd0\xcf\x11\xe0 and no more", {}, "not an XLSX, XLS or ODS"),
        (lambda: b"%PDF-1.7", {}, "neither text nor a workbook"),
    ],
)
def test_a_file_past_a_limit_or_damaged_is_refused(make, limits, message):
    with pytest.raises(Refusal, match=message):
        rows_of(make(), **limits)


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(Refusal, match="Cannot open"), open_table(tmp_path / "absent.csv"):
        pass


@settings(derandomize=True, deadline=None, max_examples=300)
@given(
    st.sampled_from([TEXT.encode(), TEXT.encode("utf-16"), gzip.compress(b"a,b", mtime=0), zipped({"a": TEXT})]),
    st.integers(0, 150),
    st.binary(max_size=6),
)
def test_damaged_bytes_give_storable_text_or_a_refusal(data, position, damage):
    try:
        rows = rows_of(data[:position] + damage + data[position + len(damage) :])
    except Refusal as refusal:
        assert "in.csv" in refusal.message
    else:
        assert all(b"\0" not in cell.encode() for _, cells in rows for cell in cells)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_not_blamed_on_the_file(tmp_path, monkeypatch):
    (tmp_path / "0.jsonl").symlink_to("/dev/full")
    book = io.BytesIO(workbook({"A1": 1}))
    monkeypatch.setattr(tempfile, "TemporaryDirectory", lambda: nullcontext(tmp_path))
    with pytest.raises(OSError, match="No space"), open_table(book):
        pass
    with open("/dev/full", "wb", buffering=0) as full, pytest.raises(OSError, match="No space"):
        monkeypatch.setattr(tempfile, "SpooledTemporaryFile", lambda size: full)
        next(each_table(io.BytesIO(zipped({"a.csv": TEXT}))))
