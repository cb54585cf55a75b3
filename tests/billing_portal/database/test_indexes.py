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
