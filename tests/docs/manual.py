"""Reads the manual, so that a test can hold its figures against the product's."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def table_under(page, heading):
    """The rows of the first table after that heading, without its header."""
    section = (ROOT / "docs" / page).read_text(encoding="utf-8").split(f"# {heading}\n")[1]
    table = re.search(r"(^\|.*\n)+", section, re.MULTILINE)[0]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in table.splitlines()[2:]]


def amounts_in(text):
    return re.findall(r"\d+\.\d+", text)
