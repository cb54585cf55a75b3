"""Each of our models says, in its `isolation` attribute, what a tenant's connection sees of its table.

A scoped model may also set `tenant_column`, where that is not `tenant_id`, and `operator_only_columns`, which read as
null there.

`Viewer.rows` goes by the same, and by these:

- `seller_path`: the way to the row's seller, such as "deck__seller", or a tuple of ways of which one must hold. A model
  with a `seller` field, and a scoped one, need none. A reseller sees no row of a model that has no way to a seller,
  which one that refers to a tenant says with `seller_path = None`. A reseller's database views follow the same way.
- `hidden_from_resellers`: the columns that read as null for a reseller, where those are not `operator_only_columns`.
  A model that names its seller hides none unless it says so.
- `partner_path`: the way to the partner who may see the row, where that is not its tenant's.
- `narrow_for(viewer, rows)`: a classmethod for any further rule, such as that customers see no drafts.
"""

from enum import Enum

from django.db.models import Model


class Isolation(Enum):
    SCOPED = "scoped"  # its own rows
    OWN_SELLER = "own-seller"  # the rows of its seller, by `seller_column` or else `seller_id`
    GLOBAL = "global"  # every row
    OPERATOR_ONLY = "operator-only"  # no row


_LIBRARY_APPS = {
    "admin": Isolation.OPERATOR_ONLY,
    "auth": Isolation.GLOBAL,
    "contenttypes": Isolation.GLOBAL,
    "otp_static": Isolation.GLOBAL,
    "otp_totp": Isolation.GLOBAL,
    "procrastinate": Isolation.GLOBAL,
    "sessions": Isolation.GLOBAL,
}


def isolation_of(model: type[Model]) -> Isolation | None:
    """None for a model that nobody has classed. Its view shows no rows, and a test fails."""
    if isinstance(owner := model._meta.auto_created, type):
        # A many-to-many table has no tenant column to filter by.
        return Isolation.GLOBAL if isolation_of(owner) is Isolation.GLOBAL else Isolation.OPERATOR_ONLY
    return getattr(model, "isolation", None) or _LIBRARY_APPS.get(model._meta.app_label)
