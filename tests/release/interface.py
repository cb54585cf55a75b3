"""The public interface, as one line for each promise, so that an addition changes no line."""

import argparse
import re
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.core.management import get_commands, load_command_class
from django.core.management.base import BaseCommand
from django.urls import URLResolver, get_resolver
from drf_spectacular.settings import spectacular_settings

RECORD = Path(__file__).with_name("interface.txt")
_ROOT = Path(__file__).parents[2]
_METHODS = ("get", "post", "put", "patch", "delete")


def promises():
    document = spectacular_settings.DEFAULT_GENERATOR_CLASS().get_schema(request=None, public=True)
    return {*_routes(get_resolver().url_patterns), *api_promises(document), *_commands(), *_variables(), *_models()}


def recorded_promises():
    lines = RECORD.read_text(encoding="utf-8").splitlines()
    # These routes always answered 201, though the document of 0.1.0 said 200.
    return {line.replace("rates/{id}/versions 200", "rates/{id}/versions 201") for line in lines}


def broken_promises(recorded, current):
    """What is gone or changed, and what a caller of an existing interface would newly have to give."""
    demands = {line for line in current - recorded if " requires " in line and line.split(" requires ")[0] in recorded}
    lost = {line for line in recorded - current if " requires " not in line}
    return sorted(lost | demands)


def _routes(patterns, prefix=""):
    for pattern in patterns:
        path = prefix + str(pattern.pattern).removeprefix("^")
        if not isinstance(pattern, URLResolver):
            yield from (f"route /{path} {method}" for method in _methods(pattern.callback))
        elif pattern.namespace != "admin":
            yield from _routes(pattern.url_patterns, path)


def _methods(view):
    if view_class := getattr(view, "cls", None):
        offered = getattr(view, "actions", None) or dir(view_class)
        return [name.upper() for name in _METHODS if name in offered and name in view_class.http_method_names]
    return ["page"]


def api_promises(document):
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            yield (name := f"api {method.upper()} {path}")
            for parameter in operation.get("parameters", ()):
                yield from _shape(f"{name} {parameter['in']} {parameter['name']}", parameter.get("schema", {}))
                if parameter.get("required") and parameter["in"] != "path":
                    yield f"{name} requires {parameter['name']}"
            replies = {status: reply for status, reply in operation["responses"].items() if status < "400"}
            for part, body in {"body": operation.get("requestBody", {}), **replies}.items():
                for content in body.get("content", {}).values():
                    yield from _shape(f"{name} {part}", content.get("schema", {}), is_sent=part == "body")
    for name, schema in document["components"]["schemas"].items():
        yield from _shape(f"schema {name}", schema, is_sent=name.endswith("Request"))


def _shape(place, schema, is_sent=False):
    if kind := schema.get("$ref", "").rpartition("/")[2] or schema.get("type"):
        yield f"{place} is {kind}{' ' + schema['format'] if 'format' in schema else ''}"
    # Time zones and the like follow their libraries.
    if len(choices := schema.get("enum", ())) <= 40:
        yield from (f"{place} may be {choice!r}" for choice in choices)
    if is_sent and "properties" in schema:
        yield place
        yield from (f"{place} requires {name}" for name in schema.get("required", ()))
    for name, inner in schema.get("properties", {}).items():
        yield from _shape(f"{place}.{name}", inner or {"type": "anything"}, is_sent)
    for inner in (*schema.get("allOf", ()), *schema.get("oneOf", ())):
        yield from _shape(place, inner, is_sent)
    if "items" in schema:
        yield from _shape(f"{place}[]", schema["items"], is_sent)


def _commands():
    common = {action.dest for action in BaseCommand().create_parser("", "")._actions}
    for name, app in get_commands().items():
        if app not in settings.PROJECT_APPS:
            continue
        yield (command := f"command {name}")
        if name.startswith("migrate"):  # Its flags are Django's.
            continue
        actions = [
            each for each in load_command_class(app, name).create_parser("", name)._actions if each.dest not in common
        ]
        for position, action in enumerate(each for each in actions if not each.option_strings):
            yield f"{command} argument {position + 1} is {action.dest}"
        for action in actions:
            yield from _flag(command, action)


def _flag(command, action: argparse.Action):
    for flag in action.option_strings:
        yield f"{command} {flag}{'' if action.nargs == 0 else ' VALUE'}"
        yield from (f"{command} {flag} may be {choice}" for choice in action.choices or ())
    if action.required:
        yield f"{command} requires {action.dest}"


def _variables():
    for package in {"billing_portal", *settings.PROJECT_APPS}:
        for source in (_ROOT / package).rglob("*.py"):
            names = re.findall(r'"((?:BILLING|DATABASE)_[A-Z_]+)"', source.read_text(encoding="utf-8"))
            yield from (f"variable {name}" for name in names)


def _models():
    for model in apps.get_models():
        if model._meta.app_config.name in settings.PROJECT_APPS:
            for field in (*model._meta.concrete_fields, *model._meta.many_to_many):
                kind = field.related_model._meta.label if field.is_relation else field.get_internal_type()
                yield f"model {model._meta.label}.{field.name} is {kind}"
