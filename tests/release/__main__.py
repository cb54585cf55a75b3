"""`python -m tests.release` records the public interface, and freezes the data set of the version in pyproject.toml."""

import argparse
import os
import tempfile
import tomllib
from datetime import datetime
from pathlib import Path

import django
from django.utils import timezone

from testbed.processes import environment_for

HERE = Path(__file__).parent


class Clock:
    def __init__(self):
        self.set("2026-03-01T00:00")

    def set(self, text):
        self.moment = datetime.fromisoformat(f"{text}+00:00")

    def now(self):
        return self.moment


def record_interface():
    from tests.release.interface import RECORD, broken_promises, promises, recorded_promises

    current = promises()
    if broken := broken_promises(recorded_promises(), current):
        raise SystemExit("\n".join(["A new record may not drop what an earlier release promised:", *broken]))
    RECORD.write_text("".join(f"{line}\n" for line in sorted(current)), encoding="utf-8")


def record_names(commit):
    from tests.release.python_names import RECORD, names_in

    earlier = RECORD.read_text(encoding="utf-8").splitlines() if RECORD.exists() else []
    RECORD.write_text("".join(f"{line}\n" for line in sorted({*earlier, *names_in(commit)})), encoding="utf-8")


def freeze_data(clock):
    from billing_portal.database.private import configured_database
    from tests.release.freezing import freeze

    version = tomllib.loads((HERE.parents[1] / "pyproject.toml").read_text())["project"]["version"]
    with configured_database():
        freeze(HERE / "frozen" / version, clock.set)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", choices=["interface", "names", "data"])
    parser.add_argument("--commit", default="HEAD", help="whose Python names and task names are added to the record")
    options = parser.parse_args()
    only, clock = options.only, Clock()
    if only in (None, "names"):
        record_names(options.commit)
    if only == "names":
        return
    with tempfile.TemporaryDirectory(prefix="billing-release-") as folder:
        environment = environment_for(Path(folder), DJANGO_SETTINGS_MODULE="billing_portal.settings")
        os.environ.clear()
        os.environ.update(environment)
        # Before the models load, since their defaults keep the function.
        timezone.now = clock.now
        django.setup()
        if only != "data":
            record_interface()
        if only != "interface":
            freeze_data(clock)


if __name__ == "__main__":
    main()
