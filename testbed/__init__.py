"""What tests and benchmarks share: real servers and databases on loopback, clients for them, and made-up bills."""
