"""The route walk's routes, and the Django admin's."""

from django.contrib import admin

from tests.routes.rules import ADMIN, Route
from tests.routes.world import ROUTES


def every_route():
    return ROUTES | dict(admin_routes())


def admin_routes():
    for model in admin.site._registry:
        name = f"admin:{model._meta.app_label}_{model._meta.model_name}"
        yield f"{name}_changelist", Route(ADMIN)
        yield f"{name}_add", Route(ADMIN)
        if row := model._default_manager.order_by("pk").first():
            yield f"{name}_change", Route(ADMIN, object_id=lambda side, row=row: row.pk)
