import os
from types import SimpleNamespace

import pytest

from operations.serving.web_process import choose_kind


@pytest.mark.parametrize(("processes", "cores"), [(2, [4, 7]), (4, [4, 7, 4, 7]), (1, [None]), (3, [None] * 3)])
def test_live_processes_keep_to_a_core_only_where_each_gets_as_many(monkeypatch, processes, cores):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {4, 7}, raising=False)
    arbiter = SimpleNamespace(num_workers=2 * processes, WORKERS={})

    def fork(pid):
        arbiter.WORKERS[pid] = worker = SimpleNamespace(is_live=False, core=None)
        choose_kind(arbiter, worker)
        return worker.core

    assert [fork(pid) for pid in range(2 * processes)] == cores + [None] * processes
    assert fork(processes - 1) == cores[-1]  # in place of one that ended
