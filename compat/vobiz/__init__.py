"""The routes under /api/v1 that a client written for Vobiz expects, for partners and for their customers."""
