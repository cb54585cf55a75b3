"""What the systemd unit and the optional storage need in order to start."""

import re
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage
from django.test import Client

from billing_portal import storage
from billing_portal.database.outages import StorageUnavailable
from billing_portal.errors import Refusal

UNIT = (Path(__file__).parents[2] / "deploy/billing-portal.service").read_text()


def test_the_units_home_is_a_folder_that_it_may_read():
    (home,), (state,) = (re.findall(rf"^{name}=(\S+)", UNIT, re.M) for name in ("Environment=HOME", "StateDirectory"))
    assert home == f"/var/lib/{state}"


def test_s3_without_its_extra_is_refused_with_the_remedy(monkeypatch):
    monkeypatch.setattr(storage, "find_spec", lambda name: None)
    with pytest.raises(Refusal, match=r"pip install '\.\[s3\]'"):
        storage.backend_named("s3")
    assert storage.backend_named("our.own.Storage") == "our.own.Storage"


def test_an_upload_gets_503_while_the_storage_is_away(tenant, make_user, monkeypatch):
    def fail(*arguments):
        raise StorageUnavailable("it does not answer")

    monkeypatch.setattr(FileSystemStorage, "_save", fail)
    upload = {"tenant_id": tenant.pk, "file": ContentFile(b"prefix,rate\n44,0.03\n", "rates.csv")}
    client = Client(raise_request_exception=False)
    client.force_login(make_user())
    answer = client.post("/api/rate-imports", upload)
    assert (answer.status_code, answer["Retry-After"]) == (503, "2")
    assert "file storage is not available" in answer.json()["message"]
