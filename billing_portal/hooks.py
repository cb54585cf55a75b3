"""How a lower package uses a higher one without importing it. The higher one registers in `AppConfig.ready()`."""

from collections import UserDict
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Generic, TypeVar

from django.core.exceptions import ImproperlyConfigured

Part = TypeVar("Part")


class Hook(Generic[Part]):
    """One thing that one app provides. It registers a function that imports it, so that start-up loads none of it."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._load: Callable[[], Part] | None = None

    def register(self, load: Callable[[], Part]) -> None:
        if self._load not in (None, load):
            raise ImproperlyConfigured(f"Two apps provide {self.name}. Keep one of them.")
        self._load = load

    def get(self) -> Part:
        if self._load is None:
            raise ImproperlyConfigured(f"No app provides {self.name}. Register it in an AppConfig.ready().")
        return self._load()


class Registry(UserDict[str, Part]):
    """Named parts from any number of apps, in the apps' order. They are imported when the first is asked for."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._loaders: list[Callable[[], Mapping[str, Part]]] = []

    def register(self, load: Callable[[], Mapping[str, Part]]) -> None:
        # Django calls `ready()` again when a test changes the installed apps.
        if load not in self._loaders:
            self._loaders.append(load)
            vars(self).pop("data", None)

    @cached_property
    def data(self) -> dict[str, Part]:  # type: ignore[override]
        parts: dict[str, Part] = {}
        for load in self._loaders:
            for name, part in load().items():
                if name in parts:
                    raise ImproperlyConfigured(f"Two {self.name} are named {name!r}. Rename one of them.")
                parts[name] = part
        return parts
