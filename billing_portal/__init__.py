"""Settings, the command entry and what all apps share."""
