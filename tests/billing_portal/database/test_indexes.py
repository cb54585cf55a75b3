import re
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.db import connection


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
