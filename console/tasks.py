"""The worker finds the nightly books check through this module."""

from console.verify import tasks as verify_tasks  # noqa: F401
