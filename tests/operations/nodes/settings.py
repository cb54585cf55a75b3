from tests.settings import *  # noqa: F403

PROCRASTINATE_IMPORT_PATHS = [*PROCRASTINATE_IMPORT_PATHS, "tests.operations.nodes.jobs"]  # noqa: F405
