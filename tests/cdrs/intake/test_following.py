from decimal import Decimal

import psycopg
import pytest
from django.db import OperationalError

from cdrs.intake import bulk
from cdrs.intake.files import following
from cdrs.intake.files.importing import new_import
from cdrs.intake.inbox import retrying
from cdrs.intake.inbox.selection import Selection
from cdrs.models import Cdr, Source
from cdrs.repairs import b_legs
from tenants.models import AuditEntry
from tests.cdrs.readers.call_files import freeswitch_line
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import load, owed, rows


class Switch:
    """Stands in for the signal to stop: it appends one text in each pause, and is set when it has no more."""

    def __init__(self, path, texts):
        self.path, self.texts = path, list(texts)
        self.wait(0)

    def wait(self, seconds):
        with self.path.open("a") as file:
            file.write(self.texts.pop(0) if self.texts else "")

    def is_set(self):
        return not self.texts


def follow(tenant, folder, *texts):
    switch = Switch(folder / "Master.csv", texts)
    return following.follow_file(new_import("Master.csv", tenant=tenant), switch.path, switch, lambda report: None)


@pytest.mark.parametrize("order", [1, -1])
def test_two_legs_that_are_read_in_different_looks_are_one_call(tenant, tmp_path, order):
    add_rate(tenant, "44", "0.06", 1)
    legs = [freeswitch_line("leg-a", b_leg="leg-b"), freeswitch_line("leg-b")][::order]
    report = follow(tenant, tmp_path, *legs, "", freeswitch_line("leg-c"))
    assert (report.rows, report.stored, report.skipped) == (3, 2, 1)
    assert sorted(Cdr.objects.values_list("uuid", flat=True)) == ["leg-a", "leg-c"]
    assert owed(tenant) == Decimal("0.10")  # twice 50 s at 0.06 a minute


def test_following_goes_on_after_an_outage_and_counts_each_row_once(tenant, tmp_path, monkeypatch):
    add_rate(tenant)
    is_away, note_progress = iter([False, True, True]), bulk.Intake._note_progress

    def fail_before_the_commit(intake, batch):
        note_progress(intake, batch)
        if next(is_away, False):
            raise OperationalError from psycopg.OperationalError("the connection is lost")

    monkeypatch.setattr(bulk, "BATCH_ROWS", 2)
    monkeypatch.setattr(bulk.Intake, "_note_progress", fail_before_the_commit)
    report = follow(tenant, tmp_path, rows(5), "", "", "")
    assert (report.rows, report.stored, report.duplicates, report.cost) == (5, 5, 0, Decimal("0.15"))
    assert owed(tenant) == Decimal("0.15")


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("named_back", ["", "leg-a"])
def test_two_legs_that_are_written_far_apart_are_billed_once(tenant, tmp_path, order, named_back):
    add_rate(tenant, "44", "0.06", 1)
    first, last = [freeswitch_line("leg-a", b_leg="leg-b"), freeswitch_line("leg-b", b_leg=named_back)][::order]
    for _ in range(2):
        follow(tenant, tmp_path, first, "", freeswitch_line("leg-c"), "", "", last, "")
        assert (Cdr.objects.count(), owed(tenant)) == (2, Decimal("0.10"))
    assert named_back or not Cdr.objects.filter(uuid="leg-b")


def test_a_b_leg_at_the_end_of_one_upload_is_taken_back_by_the_next(tenant):
    add_rate(tenant, "44", "0.06", 1)
    b_leg = freeswitch_line("leg-b", billsec="49")
    load(b_leg, tenant=tenant)
    run = load(b_leg + freeswitch_line("leg-a", b_leg="leg-b"), tenant=tenant)
    assert (Cdr.objects.get().uuid, owed(tenant)) == ("leg-a", Decimal("0.05"))
    assert "reversed" in run.report["warnings"][0]
    assert AuditEntry.objects.get(action="voided").after["calls"] == [Cdr.with_voided.get(uuid="leg-b").pk]


def test_a_b_leg_that_was_taken_back_is_not_billed_when_its_file_comes_again(tenant):
    add_rate(tenant, "44", "0.06", 1)
    b_leg, a_leg = freeswitch_line("leg-b", billsec="49"), freeswitch_line("leg-a", b_leg="leg-b")
    for text in (b_leg, a_leg, b_leg):
        load(text, tenant=tenant)
    assert (Cdr.objects.get().uuid, owed(tenant)) == ("leg-a", Decimal("0.05"))


@pytest.mark.parametrize("by_following", [False, True])
def test_a_b_leg_in_the_file_after_its_a_legs_is_not_billed(tenant, other_tenant, tmp_path, by_following):
    add_rate(tenant, "44", "0.06", 1)
    load(freeswitch_line("leg-a", b_leg="leg-b"), tenant=tenant)
    load(freeswitch_line("leg-x", b_leg="leg-c"), tenant=other_tenant)
    text = freeswitch_line("leg-b", billsec="49") + freeswitch_line("leg-c", billsec="10")
    if by_following:
        follow(tenant, tmp_path, text, "")
    else:
        load(text, tenant=tenant)
    assert owed(tenant) == Decimal("0.06")  # 50 s and 10 s


@pytest.mark.parametrize("by_following", [False, True])
def test_the_next_run_takes_back_a_b_leg_that_a_killed_one_left(tenant, tmp_path, monkeypatch, by_following):
    def die(*arguments, **options):
        raise SystemExit

    add_rate(tenant, "44", "0.06", 1)
    load(freeswitch_line("leg-b", billsec="49"), tenant=tenant)
    a_leg = freeswitch_line("leg-a", b_leg="leg-b")
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(b_legs, "void_batch", die)
        load(a_leg, tenant=tenant)
    if by_following:
        follow(tenant, tmp_path, a_leg, "")
    else:
        load(a_leg, tenant=tenant)
    assert (Cdr.objects.get().uuid, owed(tenant)) == ("leg-a", Decimal("0.05"))


@pytest.mark.parametrize("order", [1, -1])
def test_legs_from_two_files_that_both_waited_for_a_tenant_are_billed_once(tenant, order):
    add_rate(tenant, "44", "0.06", 1)
    source = Source.objects.create(name="switch")
    for text in [freeswitch_line("leg-a", b_leg="leg-b"), freeswitch_line("leg-b", billsec="49")][::order]:
        load(text, source=source)
    retrying.retry(Selection(cause="no_tenant"), give_to=tenant.pk)
    assert owed(tenant) == Decimal("0.05")
