"""How close do live calls come to PostgreSQL's own speed? Run as `python -m benchmarks.live_calls`; it needs `wrk`.

The baseline is `pgbench` with 8 clients, each locking one of 50 accounts and inserting a row, durably, with prepared
statements. `wrk` then sends new calls over 8 connections to the default `serve`, for prepaid tenants on a shared deck
of 30,000 prefixes. Holds pile up while a case runs, and are released before the next. The cases take turns with
`pgbench`, and each figure is the median of the rounds. Only the key's limit on requests is raised.
"""
