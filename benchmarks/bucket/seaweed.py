"""SeaweedFS's S3 server, on loopback, with made-up keys."""

import json
import os
import signal
from contextlib import suppress
from pathlib import Path
from typing import Any

import boto3
from botocore.exceptions import BotoCoreError, ClientError

from testbed.processes import Background, free_port, wait_until

ACCESS_KEY, SECRET_KEY, REGION = "made-up-key", "made-up-secret", "us-east-1"


def keep_boto_on_loopback() -> None:
    """For this process and its children: no real account, no proxy, and no asking a cloud for credentials."""
    for name in [name for name in os.environ if name.startswith("AWS_") or name.lower().endswith("_proxy")]:
        del os.environ[name]
    os.environ.update(
        AWS_EC2_METADATA_DISABLED="true", AWS_CONFIG_FILE=os.devnull, AWS_SHARED_CREDENTIALS_FILE=os.devnull
    )


class Seaweed:
    def __init__(self, program: str, folder: Path) -> None:
        folder.mkdir()
        identity = {"name": "portal", "credentials": [{"accessKey": ACCESS_KEY, "secretKey": SECRET_KEY}]}
        (keys := folder / "keys.json").write_text(json.dumps({"identities": [identity | {"actions": ["Admin"]}]}))
        ports = {
            f"{part}.port{kind}": free_port() for part in ("master", "volume", "filer", "s3") for kind in ("", ".grpc")
        }
        self._command = [program, "server", f"-dir={folder}", "-ip=127.0.0.1", "-ip.bind=127.0.0.1", "-s3"]
        self._command += ["-master.telemetry=false", "-master.volumeSizeLimitMB=64", "-volume.max=50"]
        self._command += [
            f"-s3.config={keys}",
            "-s3.port.iceberg=0",
            *(f"-{name}={port}" for name, port in ports.items()),
        ]
        self._command += [f"-{part}.localSocket={folder / part}.sock" for part in ("filer", "s3")]
        self._folder, self.url = folder, f"http://127.0.0.1:{ports['s3.port']}"
        keys_and_place = {"aws_access_key_id": ACCESS_KEY, "aws_secret_access_key": SECRET_KEY, "region_name": REGION}
        self._s3 = boto3.resource("s3", endpoint_url=self.url, **keys_and_place)

    def start(self) -> None:
        def stores_a_file() -> bool:
            with suppress(BotoCoreError, ClientError):
                self._s3.Bucket("trial").creation_date or self._s3.create_bucket(Bucket="trial")
                return bool(self._s3.Object("trial", "file").put(Body=bytes(2048)))
            return False

        self._server = Background(self._command, {"PATH": os.defpath}, cwd=self._folder)
        wait_until(stores_a_file, what="SeaweedFS")

    def kill(self) -> None:
        self._server.signal_all(signal.SIGKILL)

    def new_bucket(self, name: str, **options: Any) -> dict[str, str]:
        """The portal's settings for it."""
        self._s3.create_bucket(Bucket=name)
        options = {"bucket_name": name, "endpoint_url": self.url, "region_name": REGION} | options
        options = {"access_key": ACCESS_KEY, "secret_key": SECRET_KEY} | options
        return {"BILLING_STORAGE_BACKEND": "s3", "BILLING_STORAGE_OPTIONS": json.dumps(options)}

    def files_in(self, bucket: str) -> dict[str, bytes]:
        found = self._s3.Bucket(bucket).objects.all()
        return {each.key: each.get()["Body"].read() for each in found if not each.key.endswith("/")}
