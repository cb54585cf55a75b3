"""The pages for signing in and for managing tenants, people and keys."""
