"""Gives the planner figures for the columns that a migration has added."""

from django.db import connection

# Not the tables without rows: told that one is empty, the planner makes plans that are slow once it has grown.
_TABLES_WITH_NEW_COLUMNS = """
    SELECT DISTINCT pg_class.oid::regclass::text FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND reltuples > 0 AND attnum > 0 AND NOT attisdropped
        AND (relname, attname) NOT IN (SELECT tablename, attname FROM pg_stats WHERE schemaname = 'public')
"""


def analyse_new_columns() -> None:
    """PostgreSQL would wait until a tenth of the table had changed, and meanwhile guess that they are seldom null."""
    with connection.cursor() as cursor:
        cursor.execute(_TABLES_WITH_NEW_COLUMNS)
        for (table,) in cursor.fetchall():
            cursor.execute(f"ANALYZE {table}")
