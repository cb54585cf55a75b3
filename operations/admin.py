from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from procrastinate.contrib.django.admin import ProcrastinateJobAdmin
from procrastinate.contrib.django.models import ProcrastinateJob

admin.site.unregister(ProcrastinateJob)


@admin.register(ProcrastinateJob)
class JobAdmin(ProcrastinateJobAdmin):
    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        """The library offers them to whoever may look."""
        return super().get_actions(request) if getattr(request.user, "is_superuser", False) else {}
