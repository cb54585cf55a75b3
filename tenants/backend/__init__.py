"""The database backend: that of django-tenants, with the filtering views on a tenant's path."""
