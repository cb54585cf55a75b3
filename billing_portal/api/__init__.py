"""What the session API's routes share: the envelope, errors, search, paging and exact numbers."""
