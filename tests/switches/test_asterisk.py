"""No distribution that CI uses packages Asterisk, so this holds only the dialplan's side of the API."""

import re
from pathlib import Path

from cdrs.api.incoming import CdrInputSerializer
from ledger.api.authorization import Authorization

DIALPLAN = (Path(__file__).parents[2] / "deploy" / "asterisk" / "billing.conf").read_text()


def test_the_dialplan_sends_and_reads_only_fields_that_the_api_has():
    sent = set(re.findall(r"[=&]([a-z0-9_]+)=", DIALPLAN))
    fields = CdrInputSerializer().fields
    assert {name for name, field in fields.items() if field.required} | {"started_at", "uuid"} <= sent <= set(fields)
    assert set(re.findall(r"reply,data\.(\w+)", DIALPLAN)) - {"id"} == set(Authorization().fields) - {"expires_at"}
