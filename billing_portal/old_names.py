"""Answers imports of the old names in `billing_portal.moves`. An old module is its new one, not a copy."""

import sys
from collections.abc import Callable, Sequence
from functools import wraps
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import FunctionType, ModuleType
from typing import Any

from billing_portal.moves import ARGUMENTS, MODULES, NAMES

_HAVE_LOST_NAMES = {*MODULES, *(name.rpartition(".")[0] for name in NAMES)}
_PACKAGES = {name.partition(".")[0] for name in (*_HAVE_LOST_NAMES, *ARGUMENTS)}


def install() -> None:
    sys.meta_path.insert(0, _Finder())


def _nearest(module: str, table: dict[str, Any]) -> str:
    """The table's key for this module or for a package above it. Empty if there is none."""
    while module and module not in table:
        module = module.rpartition(".")[0]
    return module


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if name.partition(".")[0] not in _PACKAGES:
            return None
        # Under an old package's name, `path` is the new package's, where Python would load each file a second time.
        parent = sys.modules.get(name.rpartition(".")[0])
        is_in_place = parent is None or name.rpartition(".")[0] == parent.__name__
        if is_in_place and (spec := PathFinder.find_spec(name, path)) and type(spec.loader) is SourceFileLoader:
            spec.loader = _Loader(name, spec.loader.path)
            return spec
        if not (old := _nearest(name, MODULES)):
            return None
        new = MODULES[old] + name.removeprefix(old)
        try:
            return ModuleSpec(name, _Alias(new)) if find_spec(new) else None  # type: ignore[arg-type]
        except ModuleNotFoundError:
            return None


class _Alias:
    def __init__(self, new: str) -> None:
        self.new = new

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self.new)


class _Loader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        if self.name in _HAVE_LOST_NAMES:
            vars(module)["__getattr__"] = _lost_names(module)
        if renamed := ARGUMENTS.get(_nearest(self.name, ARGUMENTS)):
            for holder in (module, *vars(module).values()):
                if holder is module or (type(holder) is type and holder.__module__ == self.name):
                    _accept_old_arguments(holder, self.name, renamed)


def _lost_names(module: ModuleType) -> Callable[[str], Any]:
    def find(name: str) -> Any:
        old = f"{module.__name__}.{name}"
        if new := NAMES.get(old):
            new_module, _, new_name = new.rpartition(".")
            return getattr(import_module(new_module), new_name)
        # `from package import submodule` asks for an attribute first.
        if module.__name__ in MODULES and name[0] != "_" and not (hasattr(module, "__path__") and find_spec(old)):
            return getattr(import_module(MODULES[module.__name__]), name)
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    return find


def _accept_old_arguments(holder: object, module: str, renamed: dict[str, str]) -> None:
    for name, function in list(vars(holder).items()):
        is_public = name == "__init__" or not name.startswith("_")
        if is_public and type(function) is FunctionType and function.__module__ == module:
            code = getattr(function, "__wrapped__", function).__code__
            taken = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
            if old_names := {old: new for old, new in renamed.items() if new in taken and old not in taken}:
                setattr(holder, name, _with_old_arguments(function, old_names))


def _with_old_arguments(function: Callable[..., Any], old_names: dict[str, str]) -> Callable[..., Any]:
    @wraps(function)
    def call(*values: Any, **named: Any) -> Any:
        if named:
            named = {old_names.get(name, name): value for name, value in named.items()}
        return function(*values, **named)

    call.old_arguments = old_names  # type: ignore[attr-defined]
    return call
