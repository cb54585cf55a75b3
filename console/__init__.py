"""What spans the apps: the overview, search, serving, the books check, backups and the demo."""
