"""Django's settings, one module for each concern."""

from billing_portal.settings.api import *  # noqa: F403
from billing_portal.settings.apps import *  # noqa: F403
from billing_portal.settings.environment import *  # noqa: F403
from billing_portal.settings.languages import *  # noqa: F403
from billing_portal.settings.templates import *  # noqa: F403
from billing_portal.settings.web import *  # noqa: F403
