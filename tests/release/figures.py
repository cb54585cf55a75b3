"""Each table's row count, and the sum of each of its columns of amounts, counts and ids."""

from psycopg import sql

_SUMMED = ("DecimalField", "BigIntegerField", "PositiveBigIntegerField", "IntegerField", "PositiveIntegerField")


def summed_columns(model):
    fields = model._meta.concrete_fields
    return [field.column for field in fields if field.get_internal_type() in _SUMMED or field.is_relation]


def figures_of(database, table, columns):
    sums = [sql.SQL("trim_scale(sum({})::numeric)::text").format(sql.Identifier(column)) for column in columns]
    selected = sql.SQL(", ").join([sql.SQL("count(*)"), *sums])
    rows, *totals = database.execute(
        sql.SQL("SELECT {} FROM public.{}").format(selected, sql.Identifier(table))
    ).fetchone()
    return {"rows": rows, "sums": dict(zip(columns, totals, strict=True))}
