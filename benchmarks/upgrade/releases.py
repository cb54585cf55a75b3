"""A release's command and server, whether it is this checkout or an earlier commit."""

import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from testbed.processes import Background, environment_for

ROOT = Path(__file__).parents[2]
OLD_COMMIT = "34c46cd"


@dataclass(frozen=True)
class Release:
    code: Path
    python: str = sys.executable

    def command(self, *arguments: object) -> list[str]:
        return [self.python, str(self.code / "manage.py"), *map(str, arguments)]

    def environment(self, books: Path) -> dict[str, str]:
        return environment_for(books, PYTHONPATH=str(self.code))

    def run(self, books: Path, *arguments: object) -> str:
        """What the command printed. It must succeed."""
        done = subprocess.run(self.command(*arguments), env=self.environment(books), capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(f"{arguments[0]} failed in {self.code}:\n{done.stdout}{done.stderr}")
        return done.stdout

    @contextmanager
    def serving(self, books: Path, port: int) -> Iterator[None]:
        """With no worker, so that what is queued stays so."""
        command = self.command("serve", "--port", port, "--processes", 1, "--no-worker")
        with Background(command, self.environment(books)) as server:
            server.wait_for_output("is at")
            yield


THIS = Release(ROOT)


@contextmanager
def old_release(folder: Path | None) -> Iterator[Release]:
    """A folder runs on this Python. Without one, the commit is installed with the libraries that it pinned."""
    if folder:
        yield Release(folder.resolve())
        return
    with tempfile.TemporaryDirectory(prefix="billing-old-release-") as name:
        code = Path(name).resolve()
        with tarfile.open(fileobj=BytesIO(subprocess.check_output(["git", "archive", OLD_COMMIT], cwd=ROOT))) as files:
            files.extractall(code)
        python = str(code / ".venv/bin/python")
        subprocess.run([sys.executable, "-m", "venv", code / ".venv"], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", "-r", code / "requirements.txt"], check=True)
        yield Release(code, python)
