"""Upgrades the books of release 0.1.0 to this one, and reports whatever did not survive.

The old release runs its demo and a month of other business, and is stopped with work in hand. This release then takes
over three times: on the same data folder, from the old one's backup, and on a copy whose migration is killed again and
again. Each time, every stored row and file and the old server's answers are compared, the work in hand is finished, and
the old files are imported again. `--calls` times the migration of large books instead.
"""
