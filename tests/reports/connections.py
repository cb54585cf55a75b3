from django.db import connection


def in_own_connection(work):
    """For a thread, whose connection nothing else closes."""
    try:
        return work()
    finally:
        connection.close()
