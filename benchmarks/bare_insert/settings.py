from billing_portal.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.bare_insert.urls"
