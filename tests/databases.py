"""Lets another process reach the tests' database."""

from django.db import connection
from psycopg.conninfo import make_conninfo


def address_of_test_database():
    parts = {"dbname": "NAME", "user": "USER", "password": "PASSWORD", "host": "HOST", "port": "PORT"}
    database = connection.settings_dict
    return make_conninfo(**{part: database[key] for part, key in parts.items() if database[key]})
