"""The application that a WSGI server runs."""

import os
from contextlib import ExitStack

import django

from billing_portal.database.private import configured_database
from billing_portal.runtime.handler import ChunkReadingHandler

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "billing_portal.settings")

django.setup(set_prefix=False)

application = ChunkReadingHandler()

# Never closed: this process uses the database until it ends.
_in_use = ExitStack()
_in_use.enter_context(configured_database())
