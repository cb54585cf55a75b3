"""Backups: one zip file with a dump of the database, the stored files and the secret key."""
