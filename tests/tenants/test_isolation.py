import pytest
from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, transaction
from django.db.models import Count
from django_tenants.utils import schema_context, tenant_context

from tenants.isolation.classes import Isolation, isolation_of
from tenants.isolation.contexts import acting_for, current_tenant_id
from tenants.models import AuditEntry, Extension, Partner, Tenant


@pytest.fixture
def extensions(tenant, other_tenant):
    return [
        Extension.objects.create(tenant=owner, extension_number="201", display_name=owner.name)
        for owner in (tenant, other_tenant)
    ]


def query(sql):
    with connection.cursor() as cursor:
        cursor.execute(sql)
        return cursor.fetchall()


def test_every_model_is_classed():
    assert [model for model in apps.get_models(include_auto_created=True) if isolation_of(model) is None] == []


def test_no_model_with_a_tenant_is_global():
    with_a_tenant = [m for m in apps.get_models() if any(f.column == "tenant_id" for f in m._meta.concrete_fields)]
    assert Extension in with_a_tenant
    assert [model for model in with_a_tenant if isolation_of(model) is Isolation.GLOBAL] == []


def test_every_table_that_is_not_global_has_a_view(db):
    views = {name for (name,) in query("SELECT viewname FROM pg_views WHERE schemaname = 'scoped'")}
    assert views == {
        model._meta.db_table
        for model in apps.get_models(include_auto_created=True)
        if isolation_of(model) is not Isolation.GLOBAL
    }


def test_the_views_come_before_the_tables_on_a_tenants_path(tenant):
    with tenant_context(tenant):
        assert query("SHOW search_path") == [(f"t{tenant.pk}, scoped, public",)]
    assert query("SHOW search_path") == [("public",)]


def test_an_unfiltered_query_sees_only_its_own_tenant(tenant, extensions):
    with tenant_context(tenant):
        assert list(Extension.objects.all()) == extensions[:1]
        assert query("SELECT display_name FROM tenants_extension") == [("Acme",)]
        assert [(t.name, t.phones) for t in Tenant.objects.annotate(phones=Count("extensions"))] == [("Acme", 1)]


def test_an_unfiltered_write_leaves_other_tenants_alone(tenant, extensions):
    with tenant_context(tenant):
        assert Extension.objects.update(display_name="changed") == 1
        Extension.objects.all().delete()
    assert list(Extension.objects.values_list("display_name", flat=True)) == ["Globex"]


def test_a_row_cannot_be_written_into_another_tenant(tenant, other_tenant, extensions):
    with tenant_context(tenant):
        with pytest.raises(DatabaseError, match="check option"), transaction.atomic():
            Extension.objects.create(tenant=other_tenant, extension_number="9", display_name="planted")
        with pytest.raises(DatabaseError, match="check option"), transaction.atomic():
            Extension.objects.update(tenant=other_tenant, extension_number="9")


def test_operator_only_tables_look_empty(tenant, partner):
    assert AuditEntry.objects.exists()
    with tenant_context(tenant):
        assert not Partner.objects.exists()
        assert not AuditEntry.objects.exists()


def test_a_missing_schema_is_an_error_not_a_leak(extensions):
    with schema_context("t999999999"), pytest.raises(DatabaseError), transaction.atomic():
        list(Extension.objects.all())


def test_the_path_survives_a_rollback(tenant, extensions):
    with tenant_context(tenant):
        with pytest.raises(ZeroDivisionError), transaction.atomic():
            Extension.objects.count()
            raise ZeroDivisionError
        assert Extension.objects.count() == 1


def test_a_tenant_leaves_its_context_only_for_its_own_work(tenant, other_tenant):
    with tenant_context(tenant):
        with acting_for(tenant.pk):
            assert current_tenant_id() is None
        assert current_tenant_id() == tenant.pk
        with pytest.raises(PermissionDenied), acting_for(other_tenant.pk):
            pass


def test_migrate_schemas_is_disabled():
    with pytest.raises(CommandError, match="Run migrate instead"):
        call_command("migrate_schemas")
