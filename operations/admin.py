from typing import Any

from django.apps import apps
from django.contrib import admin
from django.http import HttpRequest
from procrastinate.contrib.django.admin import ProcrastinateJobAdmin
from procrastinate.contrib.django.models import ProcrastinateEvent, ProcrastinateJob

admin.site.unregister(ProcrastinateJob)

# The library names these after itself, which tells an operator nothing.
apps.get_app_config("procrastinate").verbose_name = "Background work"
ProcrastinateJob._meta.verbose_name, ProcrastinateJob._meta.verbose_name_plural = "job", "jobs"
ProcrastinateEvent._meta.verbose_name, ProcrastinateEvent._meta.verbose_name_plural = "event", "events"

# Plain fields: the library's own columns use inline styles, which the content security policy blocks.
_COLUMNS = ("id", "task_name", "args", "status", "attempts", "scheduled_at")


@admin.register(ProcrastinateJob)
class JobAdmin(ProcrastinateJobAdmin):
    list_display = [*_COLUMNS]
    fields = [*_COLUMNS, "queue_name", "priority", "lock", "queueing_lock"]

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        """The library offers them to whoever may look."""
        return super().get_actions(request) if getattr(request.user, "is_superuser", False) else {}
