"""An upload that waits on its page is finished through the API."""

from datetime import UTC, datetime

from django.core.files.base import ContentFile

from cdrs.intake.files.importing import new_import
from cdrs.intake.uploads.previews import call_previews
from cdrs.models import Cdr


def test_it_is_answered_read_in_another_zone_and_booked(api, client_with_key, tenant):
    run = new_import("calls.csv", tenant=tenant)
    call_previews.accept(run, ContentFile(b"When,Whom,Secs\n2026-03-02 10:00:00,+442079460000,60\n"))
    own = f"/api/cdr-imports/{run.pk}"

    def answer(**answers):
        return api.post(f"{own}/answers", {"answers": answers})

    assert api.get(f"{own}/preview").json()["data"]["asked"]["columns"] == ["When", "Whom", "Secs"]
    assert client_with_key("calls:write").get(f"{own}/preview").status_code == 403
    assert [answer(format="table").status_code, answer(columns="start=Never").status_code] == [422, 422]
    assert answer(columns="start=When,destination=Whom,duration=Secs").json()["data"]["preview"]["stored"] == 1
    assert [answer(timezone=zone).status_code for zone in ("Mars/Olympus", "Asia/Tokyo")] == [422, 200]
    assert not Cdr.objects.exists()
    assert api.post(f"{own}/book").status_code == 200
    assert Cdr.objects.get().started_at == datetime(2026, 3, 2, 1, tzinfo=UTC)
    assert answer(timezone="UTC").status_code == 409
