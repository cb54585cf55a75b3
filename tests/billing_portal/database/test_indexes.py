import re
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.db import connection
from django.db.migrations.state import ProjectState

from billing_portal.database.indexes import AddIndexOnce
from ledger.models import Entry


def test_no_index_repeats_the_columns_of_another(db):
    with connection.cursor() as cursor:
        cursor.execute("""
            SELECT array_agg(indexrelid::regclass::text)
            FROM pg_index JOIN pg_stat_user_indexes USING (indexrelid)
            WHERE indpred IS NULL AND indexprs IS NULL
            GROUP BY indrelid, indkey::text HAVING count(*) > 1
        """)
        assert cursor.fetchall() == []


def test_no_sql_folder_makes_an_index_since_an_edit_there_would_never_reach_a_database():
    files = [file for app in settings.PROJECT_APPS for file in (Path(apps.get_app_config(app).path)).glob("sql/*.sql")]
    assert files
    assert [file.name for file in files if re.search(r"CREATE (UNIQUE )?INDEX", file.read_text())] == []


def test_an_index_that_is_there_is_kept_and_one_that_was_cut_short_is_built_again(transactional_db):
    state = ProjectState.from_apps(apps)
    index = next(each for each in Entry._meta.indexes if each.name == "entry_of_promise")

    def add_once():
        with connection.schema_editor(atomic=False) as editor, connection.cursor() as cursor:
            AddIndexOnce("entry", index).database_forwards("ledger", editor, state, state)
            cursor.execute("SELECT indexrelid, indisvalid FROM pg_index WHERE indexrelid = %s::regclass", [index.name])
            return cursor.fetchone()

    first = add_once()
    assert add_once() == first
    with connection.cursor() as cursor:
        cursor.execute("UPDATE pg_index SET indisvalid = false WHERE indexrelid = %s", first[:1])
    rebuilt, is_valid = add_once()
    assert is_valid and rebuilt != first[0]
