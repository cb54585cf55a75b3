"""`/api/jobs`: what the Django admin shows of the workers' queue, and does to it."""

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from procrastinate.contrib.django import app
from procrastinate.contrib.django.models import ProcrastinateJob
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.fields import MomentField
from billing_portal.errors import Conflict
from tenants.capabilities import Can


class JobSerializer(serializers.ModelSerializer[ProcrastinateJob]):
    scheduled_at = MomentField(allow_null=True)

    class Meta:
        model = ProcrastinateJob
        fields = ["id", "task_name", "args", "queue_name", "status", "attempts", "scheduled_at", "abort_requested"]


class JobViewSet(Lists, Loads):
    """The workers' jobs, latest first."""

    noun = "Job"
    reads, writes = Can.READ_SYSTEM, Can.MANAGE_SYSTEM
    queryset = ProcrastinateJob.objects.all()
    serializer_class = JobSerializer
    search_fields = ["task_name"]

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def retry(self, request: Request, pk: str) -> Response:
        """Queues one again that has failed, or whose worker is gone."""
        job = self._job("failed", "doing")
        if job.queueing_lock and self.get_queryset().filter(status="todo", queueing_lock=job.queueing_lock).exists():
            raise Conflict("A job like it is waiting already, and will do its work.")
        app.job_manager.retry_job_by_id(job.pk, timezone.now())
        return self._reply("Job queued again.")

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Cancels one that waits, and asks one that is running to stop."""
        app.job_manager.cancel_job_by_id(self._job("todo", "doing").pk, abort=True)
        return self._reply("Job cancelled.")

    def _job(self, *statuses: str) -> ProcrastinateJob:
        job: ProcrastinateJob = self.get_object()
        if job.status not in statuses:
            raise Conflict(f"This job's status is {job.status}. It must be {' or '.join(statuses)}.")
        return job

    def _reply(self, message: str) -> Response:
        return reply(message, self.get_serializer(self.get_object()).data)
