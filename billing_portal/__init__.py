"""Settings, the command entry and what all apps share."""

from billing_portal import old_names

old_names.install()
