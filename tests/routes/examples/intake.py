from base64 import b64encode

from cdrs.models import Source
from tests.routes.example import Example

_CALL = {
    "uuid": "next",
    "caller_number": "101",
    "destination_number": "14085550199",
    "started_at": "2026-04-22T09:00:00Z",
    "duration_seconds": 60,
    "disposition": "ANSWERED",
}


def _upload(side):
    file = b"When,Dialled,Talk\n2026-04-22T09:00:00Z,14085550199,60\n"
    body = {"tenant_id": side.tenant.pk, "file": file, "columns": "start=When,destination=Dialled,duration=Talk"}
    return Example(body=body, media_type="multipart/form-data")


def _posted_by_freeswitch(side):
    credentials = b64encode(f"{side.source.name}:{side.source.renew_password()}".encode()).decode()
    leg = {"uuid": "leg-a", "start_epoch": "1721044800", "answer_epoch": "1721044810", "billsec": "50"}
    body = {"variables": leg, "callflow": [{"caller_profile": {"destination_number": "14085550199"}}]}
    return Example(body=body, headers={"Authorization": f"Basic {credentials}"})


def _fetched(side):
    Source.objects.filter(pk=side.source.pk).update(fetch_url="mysql://billing@127.0.0.1/pbx", fetch_table="cdr")
    return Example()


EXAMPLES = {
    "POST api-source-fetch": _fetched,
    "POST api-account-import": Example(
        body={"file": b"name,currency\nInitech,EUR\n"}, media_type="multipart/form-data"
    ),
    "POST api-cdr-batch": lambda side: Example(body=[_CALL | {"tenant_id": side.tenant.pk}]),
    "POST api-cdr-freeswitch": _posted_by_freeswitch,
    "POST api-cdr-import-list": _upload,
    "POST api-inbox-dismiss": Example({"cause": "unreadable"}),
    "POST api-inbox-bring-back": Example({"cause": "unreadable"}, after="POST api-inbox-dismiss"),
}
