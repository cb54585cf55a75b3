"""Keeps Django's connections on the server that takes writes."""

from typing import Any

import psycopg
from django.db import DEFAULT_DB_ALIAS
from django.db.backends.postgresql import base, client

from billing_portal.database.hosts import finder_of, hosts_in


def is_read_only(connection: psycopg.BaseConnection[Any]) -> bool:
    """As of its last statement. The server announces both settings, so this costs no round trip."""
    return b"on" in map(connection.pgconn.parameter_status, (b"in_hot_standby", b"default_transaction_read_only"))


class ShellOnPrimary(client.DatabaseClient):
    @classmethod
    def settings_to_cmd_args_env(cls, settings_dict: dict[str, Any], parameters: Any) -> Any:
        """Django gives `dbshell` the hosts, but not the options that choose among them."""
        arguments, environment = super().settings_to_cmd_args_env(settings_dict, parameters)
        names = {"target_session_attrs": "PGTARGETSESSIONATTRS", "connect_timeout": "PGCONNECT_TIMEOUT"}
        chosen = {names[name]: str(value) for name, value in settings_dict["OPTIONS"].items() if name in names}
        return arguments, chosen | (environment or {})


class FollowsPrimary(base.DatabaseWrapper):
    client_class = ShellOnPrimary

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        hosts = hosts_in(conn_params)
        # Where the address asks for a standby if there is one, or for any host at random, the choice is psycopg's.
        leaves_choice = conn_params.get("target_session_attrs") == "prefer-standby"
        if len(hosts) == 1 or leaves_choice or conn_params.get("load_balance_hosts") == "random":
            return super().get_new_connection(conn_params)
        return finder_of(hosts).connect(conn_params, super().get_new_connection)

    def is_usable(self) -> bool:
        """A server that has stopped taking writes is left, since a new connection may lead to its successor."""
        return super().is_usable() and not (self.alias == DEFAULT_DB_ALIAS and is_read_only(self.connection))
