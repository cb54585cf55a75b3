"""Reads and writes table files (CSV and workbooks) as people really save them. Nothing here needs Django."""

from billing_portal.tables.cells import BadCell, normalise_header, shown
from billing_portal.tables.dates import DAY_FIRST, MONTH_FIRST, date_order, needs_date_order, parse_moment
from billing_portal.tables.limits import Limits
from billing_portal.tables.numbers import decimal_mark, parse_decimal, split_currency
from billing_portal.tables.reader import Source, each_table, open_table
from billing_portal.tables.table import Row, Table
from billing_portal.tables.writer import Cell, stream_csv, write_xlsx

__all__ = [
    "DAY_FIRST",
    "MONTH_FIRST",
    "BadCell",
    "Cell",
    "Limits",
    "Row",
    "Source",
    "Table",
    "date_order",
    "decimal_mark",
    "each_table",
    "needs_date_order",
    "normalise_header",
    "open_table",
    "parse_decimal",
    "parse_moment",
    "shown",
    "split_currency",
    "stream_csv",
    "write_xlsx",
]
