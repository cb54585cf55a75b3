"""The routes under /v1 that a client written for ZPBX expects."""
