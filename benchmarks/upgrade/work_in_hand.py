"""Finishes, on this release, what the old one left open. The amounts follow from 0.02 a minute, by 6 seconds."""

import re
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any
from urllib.parse import urlencode, urlsplit

from benchmarks.upgrade.answers import Answers
from benchmarks.upgrade.call_files import LARGE_FILE_CALLS, NUMBER
from benchmarks.upgrade.releases import THIS
from testbed.databases import query
from testbed.processes import Worker, wait_until
from testbed.web_client import WebClient

_COUNTS = """
    SELECT count(*), count(voided_at), (SELECT count(*) FROM ledger_entry), (SELECT count(*) FROM cdrs_waitingrow),
           (SELECT sum(credit_balance) FROM ledger_account)
    FROM cdrs_cdr
"""


def _expect(what: str, found: object, wanted: object) -> Iterator[str]:
    if found != wanted:
        yield f"{what}: {found!r}, and not {wanted!r}"


def import_again(admin: WebClient, known: dict[str, Any], files: Path, address: str) -> Iterator[str]:
    """With the options that it had, and then as a person would who has forgotten them."""
    for earlier in known["imports"]:
        for options in (earlier["options"], {}):
            before = query(address, _COUNTS)
            data = _upload(admin, files / "imported" / earlier["file"], source=earlier["source"], **options)
            what = f"{earlier['file']} again, with {options}"
            yield from _expect(what, (data.get("status"), data.get("report", {}).get("stored")), ("done", 0))
            yield from _expect(f"The books after {what}", query(address, _COUNTS), before)


def _upload(client: WebClient, file: Path, **fields: str) -> dict[str, Any]:
    parts = [f'name="{name}"\r\n\r\n{value}' for name, value in fields.items()]
    parts.append(f'name="file"; filename="{file.name}"\r\n\r\n{file.read_text(encoding="utf-8")}')
    body = "".join(f"--part\r\nContent-Disposition: form-data; {part}\r\n" for part in parts) + "--part--\r\n"
    kind = {"Content-Type": "multipart/form-data; boundary=part"}
    reply = client.send("POST", "/api/cdr-imports", body.encode(), kind).json
    return reply.get("data") or {"status": reply["message"]}


def finish(answers: Answers, books: Path, address: str) -> Iterator[str]:
    admin, known = answers.client("admin"), answers.known

    def balance(tenant: str) -> Decimal:
        return Decimal(admin.get(f"/api/tenants/{known[tenant]}").json["data"]["balance"])

    invitation = WebClient(answers.url).get(urlsplit(known["invitation"]).path)
    yield from _expect("The invitation's link", invitation.status, 302)

    issued = admin.send("POST", f"/api/invoices/{known['draft']}/issue", {}).json
    yield from _expect("The draft's total, with 21% tax", issued.get("data", {}).get("total", issued), "48.40")
    serials = "SELECT count(serial) = max(serial) FROM invoices_invoice"
    yield from _expect("Document numbers have no gap", query(address, serials), [(True,)])

    call = {"tenant_id": known["prepaid"], "uuid": "still-talking", "caller_number": "310", "direction": "outbound"}
    call |= {"destination_number": NUMBER, "disposition": "ANSWERED", "duration_seconds": 90}
    entries = f"SELECT id, status FROM ledger_entry WHERE kind = 'call' AND tenant_id = {known['prepaid']}"
    ((hold_id, _),) = query(address, entries)
    WebClient(answers.url).send("POST", "/api/cdrs", call, {"Authorization": f"Bearer {known['keys']['operator'][0]}"})
    yield from _expect("The hold", query(address, entries), [(hold_id, "finished")])
    yield from _expect("The prepaid balance", balance("prepaid"), Decimal("59.97"))

    admin.send("POST", f"/api/rate-imports/{known['preview']}/apply", {})
    prices = f"SELECT prefix, cost_per_minute FROM rating_rate WHERE import_id = {known['preview']} ORDER BY 1"
    yield from _expect("The previewed deck", query(address, prices), [("44", Decimal("0.05")), ("49", Decimal("0.02"))])

    yield from _run_queued_jobs(books, address)
    _answer_and_book(admin, f"/imports/{known['unmapped']}/")
    for name, status in (("large", "done"), ("unmapped", "done"), ("undone", "undone")):
        found = admin.get(f"/api/cdr-imports/{known[name]}").json["data"]["status"]
        yield from _expect(f"The import of {name}.csv", found, status)
    yield from _expect("The balance after them", balance("importing"), Decimal("-0.03") * (LARGE_FILE_CALLS + 1))
    yield from _expect("The queued export", admin.get(f"/exports/{known['export']}/download/").status, 200)
    yield from _expect("verify", THIS.run(books, "verify").splitlines()[-1], "The books add up.")


def _answer_and_book(admin: WebClient, path: str) -> None:
    """Sends the page's proposed columns as they are, and then books the preview."""
    selects = re.findall(r'<select name="([^"]+)"(.*?)</select>', admin.get(path).text, re.S)
    proposed = {name: "".join(re.findall(r'value="([^"]*)" selected', options)) for name, options in selects}
    for fields in (proposed, {"action": "book"}):
        body = urlencode(fields | {"csrfmiddlewaretoken": admin.cookies["csrftoken"]}).encode()
        admin.send("POST", path, body, {"Content-Type": "application/x-www-form-urlencoded"})


def _run_queued_jobs(books: Path, address: str) -> Iterator[str]:
    ((last,),) = query(address, "SELECT max(id) FROM procrastinate_jobs")
    query(address, "UPDATE procrastinate_jobs SET scheduled_at = now() WHERE status = 'todo'")
    jobs = f"SELECT task_name FROM procrastinate_jobs WHERE id <= {last} AND status::text = ANY(%s)"
    with Worker(environment=THIS.environment(books)) as worker:
        wait_until(lambda: not query(address, jobs, ["todo", "doing"]), seconds=600, what="the queued jobs")
    if failed := query(address, jobs, ["failed", "aborted", "cancelled"]):
        yield f"These jobs failed: {failed}\n{worker.output}"
