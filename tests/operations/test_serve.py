import json
import os
import re
import signal
from urllib.parse import urlsplit

import psycopg
import pytest
from prometheus_client.parser import text_string_to_metric_families

from billing_portal.database.cluster import Cluster
from billing_portal.database.private import private_database
from operations.management.commands import serve
from operations.serving.web import listen
from testbed.processes import Server, environment_for, run_command, wait_until
from testbed.web_client import WebClient

METRICS = {"Authorization": "Bearer scrape-me"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("serve") / "my books"


@pytest.fixture(scope="module")
def environment(folder):
    return environment_for(folder, BILLING_ADMIN_PASSWORD="", BILLING_METRICS_KEY="scrape-me")


@pytest.fixture(scope="module")
def password(environment, folder):
    """The first start, which is ended by Ctrl-C."""
    with Server(environment=environment) as first:
        web = WebClient(first.url)
        assert web.get("/readyz").status == 200
        assert first.signal_all(signal.SIGINT) == 0
    assert "Traceback" not in first.output
    with pytest.raises(ProcessLookupError):
        os.killpg(first.process.pid, 0)
    assert not (Cluster(folder).files / "postmaster.pid").exists()
    return re.search(r"Sign in as admin@example.com with the password (\S+)", first.output)[1]


@pytest.fixture(scope="module")
def server(environment, password):
    with Server(environment=environment) as server:
        yield server


@pytest.fixture
def web(server):
    return WebClient(server.url)


def samples(web):
    families = text_string_to_metric_families(web.get("/metrics", headers=METRICS).text)
    return {(sample.name, *sorted(sample.labels.values())): sample.value for f in families for sample in f.samples}


def test_the_first_password_is_shown_once_and_signs_in_after_a_restart(server, web, password):
    assert web.sign_in("admin@example.com", password).status == 200
    assert web.get("/admin/").status == 200
    assert "password" not in server.output
    assert password not in server.output


def test_static_files_are_served_with_debug_off(web):
    assert web.get("/static/admin/css/base.css").headers["Content-Type"].startswith("text/css")
    missing = web.get("/no-such-page")
    assert missing.status == 404
    assert "URLconf" not in missing.text


def test_a_busy_port_gets_one_line(server, environment):
    port = urlsplit(server.url).port
    result = run_command("serve", "--port", port, environment=environment)
    assert result.returncode == 1
    assert result.stderr == f"Port {port} is already in use. Stop what uses it, or choose another with --port.\n"


def test_a_body_sent_in_chunks_is_read_whole_up_to_a_limit(web, password):
    chunks = [b'{"email": "admin@example.com", ', f'"password": "{password}"}}'.encode()]
    assert web.send("POST", "/api/admin/login", iter(chunks)).status == 200
    assert web.send("POST", "/api/admin/login", iter([b" " * (16 * 2**20 + 1)])).status == 411


def test_by_default_it_listens_on_127_0_0_1_alone():
    options = serve.Command().create_parser("billing-portal", "serve").parse_args([])
    with listen(options.host, 0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_metrics_need_the_key_and_count_the_requests_of_every_process(web):
    assert web.get("/metrics").status == 401
    assert web.get("/metrics", headers={"Authorization": "Bearer guess"}).status == 401
    counted = ("billing_request_seconds_count", "2xx", "admin:login")
    before = samples(web).get(counted, 0)
    for _ in range(12):
        assert web.get("/admin/login/").status == 200
    assert samples(web)[counted] == before + 12
    wait_until(lambda: samples(web)[("billing_workers",)] == 1, what="the worker")


def test_requests_are_logged_as_json_without_keys(server, web):
    web.get("/logged-page?accesskey=hunter2&token=hunter2")
    line = server.wait_for_output(r".*/logged-page.*")[0]
    assert json.loads(line)["status"] == 404
    assert "hunter2" not in server.output


def test_while_the_database_is_away_requests_get_503_and_then_all_is_well(server, web, folder, password):
    web.sign_in("admin@example.com", password)
    with private_database(folder) as address, psycopg.connect(address, dbname="postgres", autocommit=True) as admin:
        # Without its socket the server cannot be reached, for exactly as long as we choose.
        socket_file = Cluster(folder).socket_folder / ".s.PGSQL.5432"
        hidden = socket_file.rename(socket_file.with_name("hidden"))
        try:
            admin.execute("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = 'billing'")
            for path in ("/admin/", "/api/tenants", "/readyz"):
                answer = web.get(path)
                assert (answer.status, answer.headers["Retry-After"]) == (503, "2")
                assert "database is not available" in answer.json["message"]
            assert web.get("/healthz").status == 200
            assert samples(web)[("billing_database_up",)] == 0
            server.wait_for_output("The worker is waiting for the database")
        finally:
            hidden.rename(socket_file)
        assert web.get("/admin/").status == 200
        with psycopg.connect(address, autocommit=True) as books:
            (job,) = books.execute(
                "INSERT INTO procrastinate_jobs (queue_name, task_name, args) "
                """VALUES ('default', 'console.tasks.forget_old_jobs', '{"timestamp": 0}') RETURNING id"""
            ).fetchone()
            wait_until(lambda: not books.execute("SELECT FROM procrastinate_jobs WHERE id = %s", [job]).rowcount)
