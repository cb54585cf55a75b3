"""The session API for sign-in, tenants, extensions, partners and keys. Tenants embed rows of every app."""
