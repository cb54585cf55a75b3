"""The application that a WSGI server runs."""

import os
from contextlib import ExitStack

from django.core.wsgi import get_wsgi_application

from billing_portal.database.private import configured_database

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "billing_portal.settings")

application = get_wsgi_application()

# Never closed: this process uses the database until it ends.
_in_use = ExitStack()
_in_use.enter_context(configured_database())
