from contextlib import ExitStack

import pytest

from events.endpoints import new_endpoint, save_endpoint
from tenants.viewer import Viewer
from tests.events.listening import Listener
from tests.webhook_receiver import running_receiver


@pytest.fixture
def heard(db):
    return Listener()


@pytest.fixture
def make_receiver():
    with ExitStack() as running:
        yield lambda certificate=None: running.enter_context(running_receiver(certificate))


@pytest.fixture
def receiver(make_receiver):
    return make_receiver()


@pytest.fixture
def add_endpoint(make_user):
    """An operator admin's, unless `by` names another user."""
    admin = make_user()

    def add(url, by=admin, tenant=None, **values):
        viewer = Viewer.for_user(by)
        return save_endpoint(viewer, new_endpoint(viewer, tenant), {"url": url, **values})

    return add
