"""A temporary table on disk, for formats whose rows refer to each other, so that memory stays flat."""

import sqlite3
from contextlib import closing


def scratch_database() -> closing[sqlite3.Connection]:
    # An empty name makes a private file that vanishes on closing.
    return closing(sqlite3.connect(""))
