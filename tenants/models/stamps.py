from django.db import models
from django.db.models.functions import Now


class Stamped(models.Model):
    """Its API list takes `updated_since`. Give its table the trigger of `tenants/sql/change_times.sql` too."""

    updated_at = models.DateTimeField(db_default=Now(), editable=False)

    class Meta:
        abstract = True
