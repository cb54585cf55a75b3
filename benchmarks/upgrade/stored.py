"""Every row and stored file of the books, to be compared after the upgrade."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from testbed.databases import query

_TABLES = """
    SELECT relname, string_agg(quote_ident(attname), ', ' ORDER BY attnum)
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relpersistence = 'p'
        AND attnum > 0 AND NOT attisdropped
    GROUP BY relname
"""
_SCHEMA = """
    SELECT indexdef FROM pg_indexes JOIN pg_index ON indexrelid = format('%I.%I', schemaname, indexname)::regclass
    WHERE schemaname = 'public' AND indisvalid
    UNION ALL SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal
    UNION ALL SELECT conrelid::regclass || ' ' || conname FROM pg_constraint WHERE connamespace = 'public'::regnamespace
    UNION ALL SELECT concat_ws(' ', proname, pg_get_function_arguments(oid), md5(prosrc)) FROM pg_proc
    WHERE pronamespace = 'public'::regnamespace
    UNION ALL SELECT concat_ws(' ', table_schema, table_name, column_name, data_type, is_nullable, column_default)
    FROM information_schema.columns WHERE table_schema NOT IN ('pg_catalog', 'information_schema')
"""
GROW_WITH_THE_SCHEMA = {"auth_permission", "django_content_type", "django_migrations"}


@dataclass(frozen=True)
class Stored:
    columns: dict[str, str]
    rows: dict[str, Counter[str]]
    files: dict[str, str]

    @classmethod
    def read(cls, books: Path, address: str, columns: dict[str, str] | None = None) -> "Stored":
        columns = columns or dict(query(address, _TABLES))
        rows = {
            table: Counter(row for (row,) in query(address, f"SELECT ROW({names})::text FROM public.{table}"))
            for table, names in columns.items()
        }
        files = [books / "secret-key", *(path for path in (books / "files").rglob("*") if path.is_file())]
        digests = {str(path.relative_to(books)): sha256(path.read_bytes().strip()).hexdigest() for path in files}
        return cls(columns, rows, digests)

    def changes_in(self, books: Path, address: str, *, but_for: tuple[str, ...] = ()) -> Iterator[str]:
        now = self.read(books, address, {table: names for table, names in self.columns.items() if table not in but_for})
        for table, rows in now.rows.items():
            if lost := self.rows[table] - rows:
                yield f"{table}: {lost.total()} rows changed or are gone, such as {next(iter(lost))[:300]}"
            if (added := rows - self.rows[table]) and table not in GROW_WITH_THE_SCHEMA:
                yield f"{table}: {added.total()} rows are new, such as {next(iter(added))[:300]}"
        yield from (f"The file {name} changed." for name, digest in self.files.items() if now.files.get(name) != digest)


def schema_of(address: str) -> set[str]:
    """Without casts and brackets, which PostgreSQL places otherwise in an index that it has restored from a dump."""
    return {re.sub(r"::(text(\[\])?|character varying)|[()]", "", line) for (line,) in query(address, _SCHEMA)}
