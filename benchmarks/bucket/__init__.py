"""Tries every kind of stored file on S3-compatible storage."""
