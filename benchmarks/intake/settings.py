"""The product's settings, with the bare view's route added."""

from billing_portal.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.intake.urls"
