"""Running an installation: serving, jobs, health checks, backups and retention."""
