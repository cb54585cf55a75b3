"""How close does intake come to the database's own speed? Run as `python -m benchmarks.intake [--calls N]`.

On a private database with durable commits and every index and trigger, `import_cdrs` reads a generated Master.csv
against a shared deck of 30,000 prefixes. Its time is the whole command's. The rows that it stored are then copied back
into the emptied tables with one binary COPY each, and the same calls are imported again, spread over tenants at ten
markups. Those three take turns for five rounds, and each one's fastest counts. A sample is then stored with a rate
query and a transaction for each call. Last, parallel clients post to the real server, in turns to `/api/cdrs` and to a
view with the same authentication that inserts one row.
"""
