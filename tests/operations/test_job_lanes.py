"""Urgent jobs run while large ones take every slot, and a receiver that drips holds up no other."""

import socket
import threading
import time
from contextlib import suppress
from types import SimpleNamespace

import psycopg
import pytest
from procrastinate.contrib.django.models import ProcrastinateJob

from alerts import tasks, webhooks
from alerts.models import Alert, AlertDelivery
from operations.serving.worker import DEFAULT_CONCURRENCY
from reports.exports.tasks import write_export
from testbed.processes import address_of_this_database, server_on_this_database, wait_until


@pytest.mark.django_db(transaction=True)
def test_a_fraud_check_runs_while_every_large_job_is_stuck():
    exports = ProcrastinateJob.objects.filter(task_name=write_export.name)
    with server_on_this_database("--processes", "1"), psycopg.connect(address_of_this_database()) as holder:
        holder.execute("LOCK reports_export")
        for export_id in range(DEFAULT_CONCURRENCY + 2):
            write_export.defer(export_id=export_id)
        wait_until(lambda: exports.filter(status="doing").count() == DEFAULT_CONCURRENCY)
        check = tasks.check_new_calls.configure(queueing_lock="apart from the periodic one").defer(timestamp=0)
        wait_until(lambda: not ProcrastinateJob.objects.filter(pk=check).exists())
        assert exports.filter(status="todo").count() == 2
        holder.rollback()
        wait_until(lambda: not exports.filter(status__in=["todo", "doing"]).exists())


def test_each_receiver_gets_one_job_of_its_own(tenant):
    alert = Alert.objects.create(tenant=tenant, kind="low_balance", text="Low")
    for name in ("a", "a", "b"):
        AlertDelivery.objects.create(alert=alert, name=name)
    tasks.send_alerts(0)
    jobs = ProcrastinateJob.objects.filter(task_name="reports.send_alerts_to")
    assert sorted(jobs.values_list("args__name", "lock")) == [("a", "alerts to a"), ("b", "alerts to b")]


def test_a_receiver_that_drips_its_answer_is_cut_off(monkeypatch):
    monkeypatch.setattr(webhooks, "TIMEOUT_SECONDS", 0.5)

    def drip(listener):
        with listener.accept()[0] as peer, suppress(OSError):
            for byte in b"HTTP/1.1 200 OK\r\nA: " + b"a" * 400 + b"\r\n\r\n":
                peer.send(bytes([byte]))
                time.sleep(0.02)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=drip, args=[listener], daemon=True).start()
        recipient = SimpleNamespace(address=f"http://127.0.0.1:{listener.getsockname()[1]}/", secret="whsec_AAAA")
        with pytest.raises(OSError, match="did not answer within"):
            webhooks.post(recipient, "id", {})
