from django.apps import AppConfig

from tenants.contributions import CONCERNS, ConcernSource


class OperationsConfig(AppConfig):
    name = "operations"

    def ready(self) -> None:
        CONCERNS.register(_concerns)


def _concerns() -> dict[str, ConcernSource]:
    from operations.concerns import failed_jobs

    return {"failed jobs": ConcernSource(failed_jobs, rank=100)}
