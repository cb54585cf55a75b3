"""Files in an S3-compatible bucket. Only the `s3` extra installs what this imports."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from boto3.exceptions import Boto3Error
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from storages.backends.s3 import S3Storage

from billing_portal.database.outages import StorageUnavailable

# botocore's own would keep a request waiting five minutes for a server that has vanished.
PATIENCE = Config(connect_timeout=3, read_timeout=20, retries={"mode": "standard", "total_max_attempts": 2})


@contextmanager
def _as_file_errors() -> Iterator[None]:
    """Callers know what to do when a disk fails, and know nothing of botocore."""
    try:
        yield
    except (Boto3Error, BotoCoreError, ClientError) as error:
        if isinstance(error, ClientError) and error.response["Error"].get("Code") in ("404", "NoSuchKey"):
            raise FileNotFoundError(str(error)) from error
        raise StorageUnavailable(str(error).rstrip(".")) from error


class BucketStorage(S3Storage):
    def __init__(self, **options: Any) -> None:
        # Left alone, it would replace a file of the same name, and hold the whole of an opened one in memory.
        super().__init__(**{"file_overwrite": False, "max_memory_size": 2**20} | options)
        self.client_config: Config = self.client_config.merge(PATIENCE)

    @_as_file_errors()
    def _open(self, name: str, mode: str = "rb") -> Any:
        # Opening it again fetches it now, so that a failure comes here and is not taken for a damaged file.
        return super()._open(name, mode).open(mode)

    @_as_file_errors()
    def _save(self, name: str, content: Any) -> str:
        return super()._save(name, content)

    @_as_file_errors()
    def delete(self, name: str) -> None:
        super().delete(name)

    @_as_file_errors()
    def exists(self, name: str) -> bool:
        return super().exists(name)

    @_as_file_errors()
    def listdir(self, name: str) -> tuple[list[str], list[str]]:
        return super().listdir(name)

    @_as_file_errors()
    def size(self, name: str) -> int:
        return super().size(name)

    @_as_file_errors()
    def get_modified_time(self, name: str) -> datetime:
        return super().get_modified_time(name)
