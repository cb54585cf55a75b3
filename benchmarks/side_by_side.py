"""Real servers on several databases at once, and their pages as tasks to time."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial

from django.test import Client

from benchmarks.harness import Tasks
from benchmarks.large_databases import use
from testbed.processes import server_on_this_database
from testbed.web_client import WebClient


@contextmanager
def served(databases: Sequence[str], tasks_for: Callable[[str], Tasks]) -> Iterator[list[Tasks]]:
    """Starts a server on each database. `tasks_for` gets its address, with Django pointed at the same database."""
    with ExitStack() as servers:
        sides = []
        for database in databases:
            use(database)
            sides.append(tasks_for(servers.enter_context(server_on_this_database("--no-worker")).url))
        yield sides


def page_opener(url: str, role: str, tenant_id: int | None = None) -> Callable[[str], Callable[[], None]]:
    """Turns a path into the task of opening it, signed in with that role."""
    from tenants.models import User

    email = f"{role}{tenant_id or ''}@benchmark.example"
    session = Client()
    session.force_login(User.objects.get_or_create({"role": role, "tenant_id": tenant_id}, email=email)[0])
    client = WebClient(url, {name: cookie.value for name, cookie in session.cookies.items()})
    return lambda path: partial(_open, client, path)


def _open(client: WebClient, path: str) -> None:
    if (status := client.get(path).status) != 200:
        raise RuntimeError(f"{path} answered {status}.")
