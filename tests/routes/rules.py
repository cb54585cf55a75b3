"""The words in which `tables/` says who may use each route."""

from operator import attrgetter

NOBODY = frozenset()
ADMIN = frozenset({"admin"})
OPERATORS = ADMIN | {"viewer"}
USERS = OPERATORS | {"partner", "tenant"}
SIGNED_IN = USERS | {"viewing as tenant"}

# Each key has every scope that its owner may hold, but for those that its name leaves out.
OPERATOR_KEYS = frozenset({"operator key", "operator key without cost"})
PARTNER_KEY = frozenset({"partner key"})
TENANT_KEY = frozenset({"tenant key"})
KEYS = OPERATOR_KEYS | PARTNER_KEY | TENANT_KEY
EVERYONE = SIGNED_IN | KEYS | {"key without scopes", "anonymous"}
# Where an API route's rule names no key, a key may do what this user may, as far as `scopes.py` lets it.
OWNERS = dict.fromkeys(OPERATOR_KEYS, "admin") | {"partner key": "partner", "tenant key": "tenant"}

SEE_EVERY_TENANT = OPERATORS | OPERATOR_KEYS
SEE_BUY_SIDE = OPERATORS | {"operator key"}


class Route:
    """`readers` may GET it, `writers` may use its other methods, and all others must be refused.

    Each keyword is a part of the path: a dotted attribute of a side (see `world.py`), or a function of one.
    `query` and `body` are functions of a side too. Give a `body` where anyone but the operator may post a tenant's id.
    `refuses_with` is a status that this route refuses with, beside 401, 403, 404 and 405.
    """

    def __init__(self, readers, writers=ADMIN, *, query=None, body=None, refuses_with=None, **parts):
        self.readers, self.writers, self.body = readers, writers, body
        self.refuses_with = refuses_with
        self.query = query or (lambda side: {})
        self._parts = {name: part if callable(part) else attrgetter(part) for name, part in parts.items()}

    def parts(self, side):
        return {name: part(side) for name, part in self._parts.items()}


def each(names, route, prefix=""):
    """The same rule for several routes, whose names are separated by spaces."""
    return {prefix + name: route for name in names.split()}


PUBLIC = Route(EVERYONE, EVERYONE)
