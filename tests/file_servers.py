"""One SFTP server and one IMAP server for all tests, and the files that they hold."""

import atexit
import os
import tempfile
import time
from contextlib import ExitStack
from functools import cache
from pathlib import Path

import pytest

from testbed.dovecot import Dovecot
from testbed.openssh import OpenSsh
from tests.programs import require_program

_running = ExitStack()
atexit.register(_running.close)

DAY = 24 * 60 * 60


@cache
def sftp_server():
    program, wrapper = require_program("sshd"), next(Path("/usr/lib").glob("*/libnss_wrapper.so"), None)
    if not wrapper:
        pytest.skip("libnss-wrapper is not installed")
    return _running.enter_context(OpenSsh(program, wrapper, _new_folder()))


@cache
def imap_server():
    return _running.enter_context(Dovecot(require_program("dovecot"), _new_folder()))


def served_folder():
    folder = Path(tempfile.mkdtemp(dir=sftp_server().home))
    folder.chmod(0o777)
    return folder


def put(path, content, *, age=2 * DAY):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    path.chmod(0o644)
    os.utime(path, (time.time() - age,) * 2)
    return path


def _new_folder():
    require_program("openssl")
    return Path(_running.enter_context(tempfile.TemporaryDirectory()))
