import re
import socket
import stat
from pathlib import Path

import pytest

from billing_portal.database.location import database_at
from billing_portal.errors import Refusal
from billing_portal.runtime import data_folder, variables
from testbed.processes import environment_for, run_command

ROOT = Path(__file__).parents[3]


def test_a_database_url_may_have_escapes_and_options():
    database = database_at("postgres://ann:p%40ss%2F@127.0.0.1:6432/books?sslmode=require", variable="DATABASE_URL")
    parts = [database[key] for key in ("USER", "PASSWORD", "HOST", "PORT", "NAME")]
    assert parts == ["ann", "p@ss/", "127.0.0.1", "6432", "books"]
    assert database["OPTIONS"]["sslmode"] == "require"


@pytest.mark.parametrize("url", ["mysql://ann:hunter2@127.0.0.1/books", "postgresql://ann:hunter2@127.0.0.1"])
def test_a_bad_database_url_is_refused_without_its_password(url):
    with pytest.raises(Refusal, match="DATABASE_URL does not name a database") as refusal:
        database_at(url, variable="DATABASE_URL")
    assert "hunter2" not in refusal.value.message


@pytest.mark.parametrize(
    ("read", "value"),
    [
        (variables.flag, "maybe"),
        (lambda name: variables.whole_number(name, 1), "-3"),
        (lambda name: variables.time_zone(name, "UTC"), "Europe"),
        (lambda name: variables.time_zone(name, "UTC"), "../etc"),
        (lambda name: variables.web_address(name, ""), "billing.example.com"),
        (lambda name: variables.web_address(name, ""), "https://[::1"),
        (lambda name: variables.web_address(name, ""), "https://billing.example.com:port"),
        (lambda name: variables.web_address(name, ""), "https://billing.example.com?page=1"),
        (lambda name: variables.whole_number(name, 1, at_most=36_500), "36501"),
        (variables.json_object, "[1]"),
    ],
)
def test_a_value_that_cannot_be_used_is_refused_by_name(read, value, monkeypatch):
    monkeypatch.setenv("BILLING_EXAMPLE", value)
    with pytest.raises(Refusal, match=r"^BILLING_EXAMPLE is "):
        read("BILLING_EXAMPLE")


def test_the_secret_key_is_made_once_and_kept_private(tmp_path):
    key = data_folder.kept_secret_key(tmp_path / "one")
    assert len(key) >= 50
    assert data_folder.kept_secret_key(tmp_path / "one") == key != data_folder.kept_secret_key(tmp_path / "two")
    assert stat.S_IMODE((tmp_path / "one/secret-key").stat().st_mode) == 0o600


def test_the_deployment_check_is_clean_behind_a_tls_proxy(tmp_path):
    environment = environment_for(tmp_path, BILLING_BEHIND_TLS_PROXY="yes")
    result = run_command("check", "--deploy", "--fail-level", "WARNING", environment=environment)
    assert result.returncode == 0, result.stderr
    assert not (tmp_path / "database").exists()


def test_an_unreachable_database_gets_one_line(tmp_path):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        url = f"postgresql://ann:hunter2@127.0.0.1:{not_listening.getsockname()[1]}/books"
        result = run_command("serve", "--port", 0, environment=environment_for(tmp_path, DATABASE_URL=url))
    assert result.returncode == 1
    assert re.fullmatch(r"The database cannot be reached: .*Connection refused.*DATABASE_URL.*\n", result.stderr)
    assert "hunter2" not in result.stderr


def test_the_manual_lists_every_variable_and_no_other():
    sources = (path for package in ROOT.glob("*/__init__.py") for path in package.parent.rglob("*.py"))
    read = r'(?:variables\.\w+|environ\.get|getenv)\(\s*"((?:BILLING|DATABASE)_\w+)"'
    used = {name for path in sources if "tests" not in path.parts for name in re.findall(read, path.read_text())}
    listed = re.findall(
        r"^\| `((?:BILLING|DATABASE)_\w+)`", (ROOT / "docs/reference/settings.md").read_text(), re.MULTILINE
    )
    assert used == set(listed)
