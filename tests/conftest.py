from itertools import count

import pytest
from django.contrib import admin
from django.db import connection
from django.db.backends.postgresql.operations import DatabaseOperations
from hypothesis import HealthCheck, settings
from procrastinate.contrib.django import app
from rest_framework.test import APIClient

from tenants.keys import issue_key
from tenants.models import Partner, Role, Tenant, User

# Start-up leaves these until they are needed, and some tests list them.
admin.autodiscover()
app.perform_import_paths()

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")

PASSWORD = "a long test password"


@pytest.fixture(autouse=True)
def _public_context_and_own_files(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "stored"
    yield
    connection.set_schema_to_public()


@pytest.fixture(autouse=True)
def _no_jobs_from_earlier_tests(request):
    """Django empties only the tables that it manages, so a test that commits leaves its jobs behind."""
    marker = request.node.get_closest_marker("django_db")
    fixtures = set(request.fixturenames)
    commits = {"transactional_db", "live_server"} & fixtures or (marker and marker.kwargs.get("transaction"))
    if commits:
        request.getfixturevalue("transactional_db")
        _remove_jobs()
    yield
    if commits:
        _remove_jobs()  # A database that is kept would show them to the next run.


@pytest.fixture(scope="session", autouse=True)
def _tables_are_emptied_by_delete():
    """Truncating every table after each test that commits takes longer than most such tests."""
    usual = DatabaseOperations.sql_flush

    def sql_flush(operations, style, tables, *, reset_sequences=False, allow_cascade=False):
        operations.connection.ensure_connection()
        if reset_sequences or operations.connection.connection.info.parameter_status("is_superuser") != "on":
            return usual(operations, style, tables, reset_sequences=reset_sequences, allow_cascade=allow_cascade)
        deletes = "; ".join(f'DELETE FROM public."{table}"' for table in tables)
        return [f"SET LOCAL session_replication_role = replica; {deletes}"]  # No trigger or foreign key objects.

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DatabaseOperations, "sql_flush", sql_flush)
        yield


def _remove_jobs():
    with connection.cursor() as cursor:
        cursor.execute("TRUNCATE procrastinate_jobs, procrastinate_workers CASCADE")


@pytest.fixture
def make_tenant(db):
    def make(name="Acme", **fields):
        return Tenant.objects.create(name=name, **fields)

    return make


@pytest.fixture
def tenant(make_tenant):
    return make_tenant()


@pytest.fixture
def other_tenant(make_tenant):
    return make_tenant("Globex")


@pytest.fixture
def partner(db):
    return Partner.objects.create(name="Northern Resellers")


@pytest.fixture
def make_user(db):
    numbers = count(1)

    def make(role=Role.OPERATOR_ADMIN, **fields):
        email = fields.pop("email", f"{role}{next(numbers)}@example.com")
        return User.objects.create_user(email, PASSWORD, role=role, **fields)

    return make


@pytest.fixture
def client_as(make_user):
    """A signed-in client: `client_as("viewer")`, `client_as("tenant", tenant=tenant)`."""

    def make(role=Role.OPERATOR_ADMIN, **fields):
        client = APIClient()
        client.user = make_user(role, **fields)
        client.force_login(client.user)
        return client

    return make


@pytest.fixture
def api(client_as):
    """An operator admin's client. It posts JSON; pass `format="multipart"` to post a page's form."""
    return client_as()


@pytest.fixture
def client_with_key(db):
    def make(*scopes, **owner):
        client = APIClient()
        client.key, client.token = issue_key("test key", scopes, **owner)
        client.credentials(HTTP_AUTHORIZATION=f"Bearer {client.token}")
        return client

    return make
