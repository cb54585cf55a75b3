"""The `billing-portal` command: Django's commands, with the database running and failures told in one line."""

import os
import sys

import django
from django.conf import settings
from django.core.management import execute_from_command_line, get_commands, load_command_class
from psycopg.errors import UndefinedColumn, UndefinedTable

from billing_portal.database.outages import StorageUnavailable, is_disk_full, is_outage
from billing_portal.database.private import configured_database
from billing_portal.database.schema import require_tables
from billing_portal.errors import Refusal
from billing_portal.runtime import data_folder, variables
from billing_portal.runtime.loading import load_rest_framework_without_requests, loading_for_good

NEED_NO_DATABASE = {"check", "diffsettings", "findstatic", "sendtestemail", "spectacular"}
NEED_NO_TABLES = {"dbshell", "makemigrations", "migrate", "restore", "serve", "showmigrations", "sqlmigrate", "worker"}
INTERRUPTED = 130
OUTPUT_CLOSED = 141


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "billing_portal.settings")
    try:
        _run(sys.argv)
        sys.stdout.flush()
    except BrokenPipeError:
        # Whoever read the output, such as `head`, has had enough. Python would try the pipe again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(OUTPUT_CLOSED)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except Exception as error:
        explanation = _explain(error)
        if explanation is None or "--traceback" in sys.argv:
            raise
        sys.exit(explanation)


def _run(arguments: list[str]) -> None:
    command = arguments[1] if len(arguments) > 1 else "help"
    # Decided here because the settings, which name the data folder, load before a command reads its options.
    if command == "serve" and "--demo" in arguments and not variables.text("BILLING_DATA_DIR"):
        os.environ["BILLING_DATA_DIR"] = str(data_folder.default_folder("billing-portal-demo"))
    _set_up_django()
    if command not in get_commands() or command in NEED_NO_DATABASE or {"-h", "--help"} & set(arguments):
        execute_from_command_line(arguments)
        return
    with configured_database():
        if command not in NEED_NO_TABLES:
            require_tables()
        execute_from_command_line(_without_system_checks(arguments))


def _set_up_django() -> None:
    with loading_for_good():
        django.setup()
        load_rest_framework_without_requests()


def _without_system_checks(arguments: list[str]) -> list[str]:
    """They look for faults in our code, which the tests do too, and they import every page to find them."""
    program, name, *options = arguments
    app = get_commands()[name]
    with loading_for_good():
        would_check = app in settings.PROJECT_APPS and load_command_class(app, name).requires_system_checks
    return [program, name, "--skip-checks", *options] if would_check else arguments


def _explain(error: Exception) -> str | None:
    if isinstance(error, Refusal):
        return error.message
    cause = str(error).partition("\n")[0].rstrip(".")
    if isinstance(error, StorageUnavailable):
        return f"{cause}. Check BILLING_STORAGE_OPTIONS, and that the server is running."
    if is_outage(error):
        remedy = "Check DATABASE_URL, and that the server is running" if settings.DATABASE_URL else "Try again"
        return f"The database cannot be reached: {cause}. {remedy}."
    if is_disk_full(error):
        return f"The disk is full: {cause}. Make room, and run the command again."
    if isinstance(error.__cause__, UndefinedTable | UndefinedColumn):
        return f"The database is behind this release: {cause}. Run `billing-portal migrate`."
    return None
