#!/usr/bin/env python
"""The `billing-portal` command, run from a checkout."""

from billing_portal.cli import main

if __name__ == "__main__":
    main()
