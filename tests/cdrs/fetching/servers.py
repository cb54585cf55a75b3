"""The databases that tests fetch from, and FreePBX's table in them."""

import os
import shutil
from contextlib import contextmanager
from datetime import datetime, timedelta

import psycopg

from billing_portal.database.cluster import Cluster
from cdrs.fetching.running import fetch_source
from cdrs.models import Source
from testbed.mariadb import PASSWORD
from testbed.processes import free_port, wait_until
from tests.cdrs.sample_imports import row

NOON = datetime.fromisoformat("2024-07-15 12:00:00")
CDR_COLUMNS = (
    *("calldate", "clid", "src", "dst", "dcontext", "channel", "dstchannel", "lastapp", "lastdata", "duration"),
    *("billsec", "disposition", "amaflags", "accountcode", "uniqueid", "userfield"),
)


class Postgres:
    """Like `testbed.mariadb.MariaDb`. Its clock is Berlin's, and its user could write."""

    def __init__(self, folder):
        self.cluster, self.port = Cluster(folder), free_port()
        self.url = f"postgresql://pbx:{PASSWORD}@127.0.0.1:{self.port}/billing"
        self.cluster.make_folder()
        self.cluster.create_if_missing()
        hosts = "host all pbx 127.0.0.1/32 scram-sha-256\nhost all all 127.0.0.1/32 trust\n"
        (self.cluster.files / "pg_hba.conf").write_text(hosts)

    def __enter__(self):
        settings = f"listen_addresses=127.0.0.1 port={self.port} shared_buffers=16MB fsync=off timezone=Europe/Berlin"
        options = [f"--{each}" for each in (*settings.split(), "unix_socket_directories=")]
        self.server = self.cluster.spawn("postgres", *options)
        address = f"host=127.0.0.1 port={self.port} user=billing dbname=billing"
        wait_until(lambda: psycopg.pq.PGconn.ping(address.encode()) == psycopg.pq.Ping.OK, what="PostgreSQL")
        self._owner = psycopg.connect(address, autocommit=True)
        self.run(f"CREATE USER pbx SUPERUSER PASSWORD '{PASSWORD}'")
        return self

    def __exit__(self, *exception):
        self._owner.close()
        self.cluster.run("pg_ctl", "stop", "--mode", "immediate")
        self.server.wait()

    def run(self, statement):
        cursor = self._owner.execute(statement)
        return cursor.fetchall() if cursor.description else []

    def insert(self, table, columns, rows):
        with self._owner.cursor() as cursor, cursor.copy(f"COPY {table} ({', '.join(columns)}) FROM STDIN") as copy:
            for each in rows:
                copy.write_row(each)

    def export(self, table):
        """As psql's \\copy writes it."""
        with self._owner.cursor() as cursor, cursor.copy(f"COPY {table} TO STDOUT CSV HEADER") as copy:
            return b"".join(copy).decode()


@contextmanager
def encrypting(server, certificate, key):
    if isinstance(server, Postgres):
        owner = server.cluster.files.stat()
        for file in (certificate, key):
            os.chown(shutil.copy(file, server.cluster.files), owner.st_uid, owner.st_gid)
        _set_ssl(server, "on")
        yield
        _set_ssl(server, "off")
    else:
        server.kill()
        server.start(f"--ssl-cert={certificate}", f"--ssl-key={key}")
        yield
        server.kill()
        server.start()


def _set_ssl(postgres, value):
    postgres.run(f"ALTER SYSTEM SET ssl = {value}")
    postgres.run("SELECT pg_reload_conf()")
    wait_until(lambda: postgres.run("SHOW ssl") == [(value,)], what="the new setting")


def create_cdr(server, *calls, time_type=None):
    time_type = time_type or ("timestamp" if isinstance(server, Postgres) else "datetime")
    types = {"calldate": f"{time_type} NULL", "duration": "int", "billsec": "int", "amaflags": "int"}
    columns = ", ".join(f"{name} {types.get(name, 'varchar(80)')}" for name in CDR_COLUMNS)
    server.run(f"CREATE TABLE cdr ({columns})")
    server.run("CREATE INDEX by_calldate ON cdr (calldate)")
    add_calls(server, *calls)


def add_calls(server, *calls):
    """Takes the rows of a Master.csv."""
    server.insert("cdr", CDR_COLUMNS, ([c[9], c[4], *c[1:4], *c[5:9], *c[12:15], 3, c[0], *c[16:18]] for c in calls))


def call(number, *, minutes=None, talk=90, **changes):
    """It rings for 10 s, so many minutes after noon, or else `number` minutes."""
    start = NOON + timedelta(minutes=number if minutes is None else minutes)
    times = {name: str(start + timedelta(seconds=after)) for name, after in (("answer", 10), ("end", 10 + talk))}
    own = {"dstchannel": f"PJSIP/main-trunk-{number:08x}", "lastdata": "PJSIP/+14085550199@main-trunk,45"}
    uniqueid = f"{1721044800 + int((start - NOON).total_seconds())}.{number}"
    usual = {"start": str(start), "duration": talk + 10, "billsec": talk, "uniqueid": uniqueid, **times, **own}
    return row(number, **usual | changes)


def source_on(server, tenant, table="cdr", **settings):
    return Source.objects.create(
        **{"name": "pbx", "tenant": tenant, "fetch_url": server.url, "fetch_table": table} | settings
    )


def fetch(source, **how):
    report = fetch_source(Source.objects.get(pk=source.pk), **how).report()
    assert report.rows == report.stored + report.duplicates + report.skipped + report.waiting + report.refused_rows
    return report
