"""The documents in release 0.1.0's frozen data, read without migrating the whole of it."""

import re
from pathlib import Path

DUMP = Path(__file__).parents[1] / "release" / "frozen" / "0.1.0" / "database.sql"


def issued_documents(cursor, model):
    dump = DUMP.read_text(encoding="utf-8")
    table, rows = (
        re.search(rf"{verb} public\.invoices_invoice (.*?\));\n", dump, re.S)[1]
        for verb in ("CREATE TABLE", "INSERT INTO")
    )
    cursor.execute(f"CREATE TEMPORARY TABLE frozen {table}; INSERT INTO frozen {rows}")
    documents = {each.pk: each for each in model.objects.raw("SELECT * FROM frozen WHERE serial IS NOT NULL")}
    for each in documents.values():
        # What later releases added has the value that the migrations give it.
        for field in model._meta.concrete_fields:
            vars(each).setdefault(field.attname, None)
        each.corrects = documents.get(each.corrects_id)
    return list(documents.values())
