"""Keeps `migrate` from rebuilding every model for each step, which would be four fifths of a first start."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.db.migrations.state import ProjectState

# No other table's SQL depends on what these do to one table.
_LOCAL_STEPS = ("add_model", "add_field", "add_index", "remove_index", "add_constraint", "remove_constraint")


@contextmanager
def rebuilding_only_the_changed_model() -> Iterator[None]:
    """Django would also rebuild the models related to it, and through the tenant nearly all are."""
    usual = {name: getattr(ProjectState, name) for name in _LOCAL_STEPS}
    try:
        for name, step in usual.items():
            setattr(ProjectState, name, _locally(step))
        yield
    finally:
        for name, step in usual.items():
            setattr(ProjectState, name, step)


def _locally(step: Callable[..., None]) -> Callable[..., None]:
    def take(state: Any, *arguments: Any, **options: Any) -> None:
        state._find_reload_model = lambda app_label, model_name, delay: {(app_label, model_name)}
        # Django then rebuilds them all before a migration's own Python, and at the end.
        state.is_delayed = True
        try:
            step(state, *arguments, **options)
        finally:
            del state._find_reload_model

    return take
