"""Where uploads, exports and PDFs are kept."""

from importlib.util import find_spec

from billing_portal.errors import Refusal


def backend_named(name: str) -> str:
    """The Django storage class for a value of BILLING_STORAGE_BACKEND."""
    if name != "s3":
        return name or "billing_portal.storage.disk.SyncedStorage"
    if not (find_spec("storages") and find_spec("boto3")):
        raise Refusal(
            "BILLING_STORAGE_BACKEND is s3, whose packages are missing. Install the extra: pip install '.[s3]'."
        )
    return "billing_portal.storage.s3.BucketStorage"
