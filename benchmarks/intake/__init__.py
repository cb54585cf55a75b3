"""How close does intake come to the database's own speed? Run as `python -m benchmarks.intake [--only ROW ...]`.

On a private database with durable commits and every index and trigger, `import_cdrs` reads a generated Master.csv
against a shared deck of 30,000 prefixes. Its time is the whole command's. The rows that it stored are then copied back
into the emptied tables with one binary COPY each. The other imports differ from that one in one thing each: `serve` and
its worker are running, the calls are spread over tenants at ten markups, a trick is left out, or another copy of the
project does the work. All take turns, and each figure is the median of the rounds. Last, a sample is stored with a rate
query and a transaction for each call.
"""
