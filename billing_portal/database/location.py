"""Turns a database URL, or a data folder, into Django's connection settings. Nothing here connects."""

import hashlib
import os
from pathlib import Path
from typing import Any

from psycopg import ProgrammingError
from psycopg.conninfo import conninfo_to_dict

from billing_portal.database.hosts import hosts_in
from billing_portal.errors import Refusal

PRIVATE_NAME = "billing"
PRIVATE_USER = "billing"
# The kernel allows about 100 bytes for a socket's path, and the socket's own name takes 14.
LONGEST_SOCKET_FOLDER = 85
CONNECTION_DEFAULTS = {
    "connect_timeout": 3,
    # Without these, a server that vanishes leaves a request waiting for the kernel's timeout of many minutes.
    "keepalives_idle": 10,
    "keepalives_interval": 5,
    "keepalives_count": 3,
    "application_name": "billing-portal",
}
# With another server to turn to, one that has vanished is given up within seconds, even in the middle of a statement.
SEVERAL_HOSTS_DEFAULTS = {
    "connect_timeout": 2,  # for each host, and the least that libpq takes
    "keepalives_idle": 2,
    "keepalives_interval": 1,
    "tcp_user_timeout": 4000,
}


def socket_folder(data_folder: Path) -> Path:
    return data_folder / "database" / "socket"


def socket_address(data_folder: Path) -> Path:
    """What clients give as the host: the socket's folder or, where libpq cannot use that path, a short link to it."""
    folder = os.fsencode(socket_folder(data_folder))
    if len(folder) <= LONGEST_SOCKET_FOLDER and b"," not in folder:
        return socket_folder(data_folder)
    return Path(f"/tmp/billing-portal-{os.geteuid()}", hashlib.sha256(folder).hexdigest()[:16])


def private_parameters(data_folder: Path) -> dict[str, str]:
    return {"dbname": PRIVATE_NAME, "user": PRIVATE_USER, "host": str(socket_address(data_folder)), "port": "5432"}


def database_in(data_folder: Path) -> dict[str, Any]:
    return _settings(private_parameters(data_folder))


def database_at(url: str, *, variable: str, is_replica: bool = False) -> dict[str, Any]:
    try:
        parts = conninfo_to_dict(url)
    except ProgrammingError:
        parts = {}
    if not parts.get("dbname"):
        # The value is not quoted, since it may hold a password.
        raise Refusal(f"{variable} does not name a database. Write it like postgresql://user:password@host:5432/name.")
    try:
        has_several = len(hosts_in(parts)) > 1
    except ValueError:
        raise Refusal(
            f"{variable} has unequal numbers of hosts and ports. Write it like postgresql://user@one:5432,two:5432/name."
        ) from None
    if has_several:
        wanted = "prefer-standby" if is_replica else "read-write"
        return _settings(SEVERAL_HOSTS_DEFAULTS | {"target_session_attrs": wanted} | parts)
    return _settings(parts)


def _settings(parts: dict[str, Any]) -> dict[str, Any]:
    return {
        "ENGINE": "tenants.backend",
        "NAME": parts.pop("dbname"),
        "USER": parts.pop("user", ""),
        "PASSWORD": parts.pop("password", ""),
        "HOST": parts.pop("host", ""),
        "PORT": parts.pop("port", ""),
        "OPTIONS": CONNECTION_DEFAULTS | parts,
        "CONN_MAX_AGE": 600,
        "CONN_HEALTH_CHECKS": True,
    }
