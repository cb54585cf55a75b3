"""python -m benchmarks.bucket [--weed PROGRAM]

Drives the real server and commands with their files in a SeaweedFS bucket: uploads, imports, a logo, a PDF, an export,
a backup, its restore into another bucket, and an outage of the storage. Needs the `s3` extra and SeaweedFS's `weed`.
"""

import argparse
import gzip
import io
import shutil
import tempfile
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import xlsxwriter
from django.conf import settings
from django.core.files.base import ContentFile
from django.test.client import encode_multipart
from PIL import Image

from benchmarks.bucket.seaweed import Seaweed, keep_boto_on_loopback
from testbed.processes import Server, environment_for, run_command, wait_until
from testbed.web_client import Answer, WebClient

LARGE_FILE_CALLS = 12_000  # Over 1 MB, for the worker, and too many to export without a job.


class Operator(WebClient):
    def __init__(self, server: Server) -> None:
        super().__init__(server.url)
        assert self.sign_in().status == 200
        self.get("/branding/")  # for its CSRF cookie

    def submit(self, path: str, **fields: Any) -> Answer:
        headers = {"Content-Type": "multipart/form-data; boundary=boundary", "X-CSRFToken": self.cookies["csrftoken"]}
        return self.send("POST", path, encode_multipart("boundary", fields), headers)

    def wait_for(self, path: str, **wanted: str) -> None:
        wait_until(lambda: wanted.items() <= self.get(path).json["data"].items(), seconds=300, what=f"{path}: {wanted}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--weed", default="weed", help="SeaweedFS's program (default: %(default)s)")
    if not (program := shutil.which(parser.parse_args().weed)):
        parser.error("SeaweedFS is not installed. conda-forge has it as seaweedfs; name its program with --weed.")
    keep_boto_on_loopback()
    settings.configure()  # for encode_multipart
    with ExitStack() as running:
        folder = Path(running.enter_context(tempfile.TemporaryDirectory(prefix="billing-bucket-")))
        folder.chmod(0o711)
        storage = Seaweed(program, folder / "seaweed")
        running.callback(storage.kill)
        storage.start()
        first = environment_for(folder / "first", **storage.new_bucket("first"))
        with Server("--processes=1", environment=first) as server:
            web = Operator(server)
            tenant = data_of(web.send("POST", "/api/tenants", {"name": "Acme"}))["id"]
            import_rates(web, tenant)
            import_calls(web, tenant)
            succeed("run_billing", "--month", "2025-03", "--issue", environment=first)
            downloads = make_downloads(web)
            succeed("backup", folder / "books.zip", environment=first)
        stored = storage.files_in("first")
        assert {name.partition("/")[0] for name in stored} == {"rate-imports", "invoices", "exports"}, list(stored)
        assert not (folder / "first/files").exists() and "Traceback" not in server.output, server.output

        second = environment_for(folder / "second", **storage.new_bucket("second", location="portal"))
        succeed("restore", folder / "books.zip", environment=second)
        succeed("verify", environment=second)
        assert storage.files_in("second") == {f"portal/{name}": content for name, content in stored.items()}
        with Server("--processes=1", environment=second) as server:
            web = Operator(server)
            assert {path: web.get(path).body for path in downloads} == downloads
            print(f"All {len(stored)} files were restored into another bucket, and are served unchanged.")
            lose_storage(web, tenant, storage, second, folder)
        assert "Traceback" not in server.output, server.output


def import_rates(web: Operator, tenant: int) -> None:
    book = io.BytesIO()
    with xlsxwriter.Workbook(book) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate([("prefix", "destination", "rate", "increment"), ("44", "UK", "0.03", "60/60")]):
            sheet.write_row(number, 0, row)
    given = {"tenant_id": tenant, "effective_from": "2025-01-01", "file": ContentFile(book.getvalue(), "März.xlsx")}
    run = data_of(web.submit("/api/rate-imports", **given))
    assert run["state"] == "ready", run
    assert data_of(web.send("POST", f"/api/rate-imports/{run['id']}/apply"))["state"] == "applied"
    print("A workbook of rates was previewed and applied.")


def import_calls(web: Operator, tenant: int) -> None:
    packed = ContentFile(gzip.compress(calls("small", 10)), "Master.csv.gz")
    assert data_of(web.submit("/api/cdr-imports", tenant_id=tenant, file=packed))["status"] == "done"
    queued = web.submit(
        "/api/cdr-imports", tenant_id=tenant, file=ContentFile(calls("large", LARGE_FILE_CALLS), "M.csv")
    )
    assert queued.status == 202, queued.text
    web.wait_for(f"/api/cdr-imports/{data_of(queued)['id']}", status="done")
    print("A packed file of calls was imported at once, and a large one by the worker.")


def make_downloads(web: Operator) -> dict[str, bytes]:
    logo = io.BytesIO()
    Image.new("RGB", (120, 40), "teal").save(logo, "PNG")
    branding = {"name": "Acme Telecom", "colour": "#005555", "logo": ContentFile(logo.getvalue(), "logo.png")}
    assert web.submit("/branding/", **branding).status == 302
    assert web.submit("/exports/calls.csv").status == 302
    (invoice,) = data_of(web.get("/api/invoices"))
    assert invoice["total"] == "360.30", invoice  # 12,010 calls of a minute at 0.03
    paths = ["/branding/logo.png", f"/invoices/{invoice['id']}/pdf/", "/exports/1/download/"]
    wait_until(lambda: web.get(paths[-1]).status == 200, seconds=300, what="the export")
    png, pdf, export = bodies = [web.get(path).body for path in paths]
    assert png.startswith(b"\x89PNG") and pdf.startswith(b"%PDF") and b"/Image" in pdf
    assert len(export.splitlines()) == 1 + 10 + LARGE_FILE_CALLS
    print("The logo, an invoice's PDF and a job's export were stored and fetched.")
    return dict(zip(paths, bodies, strict=True))


def lose_storage(web: Operator, tenant: int, storage: Seaweed, environment: dict[str, str], folder: Path) -> None:
    def upload() -> Answer:
        return web.submit("/api/cdr-imports", tenant_id=tenant, file=ContentFile(calls("late", 3), "Master.csv"))

    storage.kill()
    for answer in (upload(), web.get("/exports/1/download/")):
        assert answer.status == 503 and "file storage" in answer.text, answer.text
    refused = run_command("backup", folder / "none.zip", environment=environment)
    assert refused.returncode == 1 and "file storage" in refused.stderr and refused.stderr.count("\n") == 1, refused
    assert not (folder / "none.zip").exists()
    storage.start()
    assert data_of(upload())["report"]["stored"] == 3
    print("Without the storage, requests got 503 and a backup was refused. Nothing needed a restart.")


def calls(name: str, count: int) -> bytes:
    """An Asterisk Master.csv of one-minute calls."""
    times = '"2025-03-10 10:00:00","2025-03-10 10:00:00","2025-03-10 10:01:00",60,60'
    row = '"","{n}","442079460000","from-internal","{n}","PJSIP/{n}-{id}","PJSIP/trunk-{id}","Dial","",{times}'
    row += ',"ANSWERED","DOCUMENTATION","{id}",""\n'
    return "".join(row.format(n=1000 + n, id=f"{name}{n}", times=times) for n in range(count)).encode()


def data_of(answer: Answer) -> Any:
    assert answer.status < 300, answer.text
    return answer.json["data"]


def succeed(*arguments: object, environment: dict[str, str]) -> None:
    result = run_command(*arguments, environment=environment)
    assert result.returncode == 0, result.stdout + result.stderr


if __name__ == "__main__":
    main()
