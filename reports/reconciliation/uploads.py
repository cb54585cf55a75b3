"""A supplier's bill that was uploaded, to be checked."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import IO, Any

from django.core.files import File
from procrastinate.contrib.django import app

from billing_portal.errors import Refusal
from cdrs.intake.files.mappings import forget_mapping_of
from cdrs.intake.uploads.kept import KeptUploads
from rating.models import Supplier
from reports.models import Reconciliation
from reports.reconciliation.checking import check_bill, reading_options


class BillUploads(KeptUploads[Reconciliation]):
    queued_status = Reconciliation.Status.RUNNING

    def read_options(self, upload: Reconciliation) -> Mapping[str, Any]:
        return reading_options(upload)

    def queue(self, upload: Reconciliation, at: datetime) -> None:
        read_upload.configure(lock=f"reconciliation:{upload.pk}", schedule_at=at).defer(reconciliation_id=upload.pk)

    def is_due(self, upload: Reconciliation) -> bool:
        return upload.status == Reconciliation.Status.RUNNING

    def work_on(self, upload: Reconciliation, file: IO[bytes]) -> None:
        check_bill(upload, file, can_be_asked=True)

    def set_status(self, upload: Reconciliation, status: str, **changes: Any) -> None:
        Reconciliation.objects.filter(pk=upload.pk).update(status=status, **changes)
        upload.refresh_from_db()

    def untouched_since(self, moment: datetime) -> Iterable[Reconciliation]:
        return Reconciliation.objects.exclude(file="").filter(created_at__lt=moment)


bill_uploads = BillUploads()


def start_check(supplier: Supplier, file: "File[bytes]", timezone: str = "", country: str = "") -> Reconciliation:
    options = {name: value for name, value in (("timezone", timezone), ("country", country)) if value}
    check = Reconciliation(supplier=supplier, name=file.name or "", options=options)
    bill_uploads.accept(check, file)
    return check


def delete_check(check: Reconciliation) -> None:
    if check.status == Reconciliation.Status.RUNNING:
        raise Refusal(f"{check.name} is being checked. Delete it when that has ended.")
    if columns := check.report.get("columns") or check.options.get("columns"):
        fingerprint = check.report.get("fingerprint") or ""
        alike = Reconciliation.objects.filter(report__fingerprint=fingerprint, report__columns=columns)
        forget_mapping_of(fingerprint, columns, is_relied_on=alike.exclude(pk=check.pk).exists())
    check.file.delete(save=False)
    check.delete()


@app.task
def read_upload(reconciliation_id: int) -> None:
    if check := Reconciliation.objects.filter(pk=reconciliation_id).first():
        bill_uploads.read(check)


@app.periodic(cron="25 * * * *")
@app.task(queueing_lock="forget_abandoned_bills")
def forget_abandoned_bills(timestamp: int) -> None:
    bill_uploads.forget_abandoned()
