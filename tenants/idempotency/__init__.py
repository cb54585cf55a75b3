"""The Idempotency-Key header: a POST that is sent again is carried out once, and gets its first reply."""
