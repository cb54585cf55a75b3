from datetime import timedelta

import pytest
from django.utils import timezone
from procrastinate.contrib.django import app
from prometheus_client.parser import text_string_to_metric_families

from cdrs.models import Cdr, WaitingRow
from tenants.keys import revoke_key


@pytest.fixture
def scrape(client, settings, db):
    settings.METRICS_KEY = "scrape-me"

    def read():
        text = client.get("/metrics", headers={"Authorization": "Bearer scrape-me"}).text
        families = text_string_to_metric_families(text)
        return {(sample.name, *sample.labels.values()): sample.value for each in families for sample in each.samples}

    return read


def test_without_a_key_set_there_are_no_metrics(client, settings):
    settings.METRICS_KEY = ""
    assert client.get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404


def test_intake_rate_lag_and_unbilled_calls(scrape, tenant):
    def store_call(ended_seconds_ago):
        started_at = timezone.now() - timedelta(seconds=ended_seconds_ago + 600)
        call = {"destination_number": "442079460000", "disposition": "ANSWERED", "duration_seconds": 600}
        Cdr.objects.create(tenant=tenant, started_at=started_at, direction="outbound", **call)

    store_call(10)
    before = scrape()["billing_calls_received_total",]
    store_call(300)
    store_call(9000)
    WaitingRow.objects.create(identity="a", cause="unreadable", line=1)
    WaitingRow.objects.create(identity="b", cause="unreadable", line=2, dismissed_at=timezone.now())

    metrics = scrape()
    assert metrics["billing_calls_received_total",] - before == 2
    assert metrics["billing_intake_lag_seconds",] == pytest.approx(300, abs=60)
    assert (metrics["billing_unbilled_calls", "unrated"], metrics["billing_unbilled_calls", "waiting"]) == (3, 1)


def test_the_job_queue_and_its_longest_wait(scrape):
    for due_in in (timedelta(hours=-1), timedelta(days=2)):
        app.configure_task("any", schedule_at=timezone.now() + due_in).defer()
    metrics = scrape()
    assert (metrics["billing_jobs", "waiting"], metrics["billing_jobs", "running"]) == (2, 0)
    assert metrics["billing_job_wait_seconds",] == pytest.approx(3600, abs=60)
    assert metrics["billing_workers",] == 0


@pytest.mark.parametrize(("key_in_environment", "refusal"), [("", 404), ("scrape-me", 401)])
def test_an_api_key_reads_metrics_while_it_has_the_scope(client_with_key, settings, key_in_environment, refusal):
    settings.METRICS_KEY = key_in_environment
    scraper = client_with_key("metrics:read")
    assert "billing_database_up 1.0" in scraper.get("/metrics").text
    revoke_key(scraper.key)
    assert {client.get("/metrics").status_code for client in (scraper, client_with_key("calls:read"))} == {refusal}
