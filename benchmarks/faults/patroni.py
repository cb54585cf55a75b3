"""Three PostgreSQL servers under Patroni, on loopback, with the settings that we ship but for addresses and paths."""

import json
import os
import pwd
import shutil
import signal
import socket
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import yaml

from billing_portal.database.programs import programs_folder
from testbed.certificates import loopback_certificate
from testbed.databases import kill_postgres, query
from testbed.processes import Background, free_port, wait_until
from testbed.web_client import WebClient

SHIPPED_SETTINGS = Path(__file__).parents[2] / "deploy/patroni.yml"
MEMBERS = 3
PATIENCE_SECONDS = 300


class Member:
    def __init__(self, name: str, folder: Path, etcd: str, certificate: Path, key: Path) -> None:
        self.name, self.port, self.files = name, free_port(), folder / name
        api, database = f"127.0.0.1:{free_port()}", f"127.0.0.1:{self.port}"
        self.api = WebClient(f"http://{api}")
        settings = yaml.safe_load(SHIPPED_SETTINGS.read_text().replace("10.0.0.0/24", "127.0.0.1/32"))
        settings |= {"name": name, "etcd3": {"hosts": [etcd]}, "watchdog": {"mode": "off"}}
        settings["restapi"] |= {"listen": api, "connect_address": api}
        server = settings["postgresql"]
        server |= {"listen": database, "connect_address": database, "pgpass": f"{self.files}.pgpass"}
        server |= {"data_dir": str(self.files), "bin_dir": str(programs_folder())}
        paths = {"unix_socket_directories": folder, "ssl_cert_file": certificate, "ssl_key_file": key}
        server["parameters"] |= {name: str(path) for name, path in paths.items()}
        self.superuser = "{username}:{password}".format(**server["authentication"]["superuser"])
        self._settings = folder / f"{name}.yml"
        self._settings.write_text(json.dumps(settings))
        self.start()

    def start(self) -> None:
        self.patroni = _as_postgres("patroni", str(self._settings))

    def kill(self) -> None:
        """As when its machine is lost, Patroni has no time to give up its place."""
        self.patroni.signal_all(signal.SIGKILL)
        with suppress(FileNotFoundError, ProcessLookupError):
            kill_postgres(self.files)


class PatroniCluster:
    def __init__(self, members: list[Member], certificate: Path) -> None:
        self.members = members
        hosts = ",".join(f"127.0.0.1:{member.port}" for member in members)
        options = f"sslmode=verify-full&sslrootcert={certificate}"
        self.url = f"postgresql://billing:billing@{hosts}/billing?{options}"
        self.wait_until_whole()
        as_superuser = f"postgresql://{members[0].superuser}@{hosts}/postgres?{options}&target_session_attrs=primary"
        query(as_superuser, "CREATE ROLE billing LOGIN PASSWORD 'billing'")
        query(as_superuser, "CREATE DATABASE billing OWNER billing")

    def wait_until_whole(self) -> Member:
        """Returns the primary, once both the others follow it and one of them may succeed it."""
        try:
            return wait_until(self._primary_if_whole, seconds=PATIENCE_SECONDS, what="a primary and two standbys")
        except TimeoutError as error:
            error.add_note("\n".join(f"{member.name}:\n{member.patroni.output[-3000:]}" for member in self.members))
            raise

    @contextmanager
    def losing_machine(self, member: Member) -> Iterator[None]:
        """Its port takes connections and says nothing, since a lost machine does not refuse them either."""
        member.kill()
        with wait_until(lambda: _listening_on(member.port), what="the dead server's port"):
            yield
        member.start()

    @contextmanager
    def crashing_postgres(self, member: Member) -> Iterator[None]:
        kill_postgres(member.files)
        yield

    def _primary_if_whole(self) -> Member | None:
        for member in self.members:
            with suppress(OSError):
                if (answer := member.api.get("/primary")).status == 200:
                    followers = [each for each in answer.json.get("replication", []) if each["state"] == "streaming"]
                    roles = [each["role"] for each in member.api.get("/cluster").json["members"]]
                    return member if len(followers) == MEMBERS - 1 and "sync_standby" in roles else None
        return None


@contextmanager
def patroni_cluster() -> Iterator[PatroniCluster]:
    if not (shutil.which("patroni") and shutil.which("etcd")):
        sys.exit("This needs Patroni and etcd: apt-get install patroni python3-etcd etcd-server")
    with ExitStack() as running:
        folder = Path(running.enter_context(tempfile.TemporaryDirectory(prefix="billing-patroni-")))
        certificate, key = loopback_certificate(folder)
        if os.geteuid() == 0:
            for path in (folder, key):
                shutil.chown(path, "postgres")
        etcd, peers = f"127.0.0.1:{free_port()}", f"http://127.0.0.1:{free_port()}"
        addresses = [f"--{name}-client-urls=http://{etcd}" for name in ("listen", "advertise")]
        addresses += [f"--{name}-peer-urls={peers}" for name in ("listen", "initial-advertise")]
        addresses.append(f"--initial-cluster=default={peers}")
        store = running.enter_context(_as_postgres("etcd", f"--data-dir={folder / 'etcd'}", *addresses))
        store.wait_for_output("ready to serve client requests")
        members = []
        for number in range(1, MEMBERS + 1):
            members.append(Member(f"db{number}", folder, etcd, certificate, key))
            running.callback(members[-1].kill)
        yield PatroniCluster(members, certificate)


def _as_postgres(*command: str) -> Background:
    identity: dict[str, Any] = {}
    if os.geteuid() == 0:
        account = pwd.getpwnam("postgres")
        identity = {"user": account.pw_uid, "group": account.pw_gid, "extra_groups": []}
    program = shutil.which(command[0]) or command[0]
    return Background([program, *command[1:]], {"PATH": os.defpath, "LC_ALL": "C.UTF-8"}, cwd="/", **identity)


def _listening_on(port: int) -> socket.socket | None:
    with suppress(OSError):
        return socket.create_server(("127.0.0.1", port))
    return None
