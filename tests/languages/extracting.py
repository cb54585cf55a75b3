"""Finding the English that is marked for translation, in Python and in templates."""

import ast
import re
import tomllib
from pathlib import Path

from tests.languages.catalogues import Message

ROOT = Path(__file__).resolve().parents[2]
_TEXT = r"""(?:"[^"]*"|'[^']*')"""
_SAID = re.compile(rf"\{{% say ({_TEXT})((?:{_TEXT}|[^%])*)%\}}")
_COUNTED = re.compile(rf"\{{% counted ({_TEXT}) ({_TEXT})")
_ARGUMENT = re.compile(rf"\b_\(({_TEXT})\)")
_EITHER = re.compile(r'yesno:"([^"]*)"\|translated')


def marked_messages():
    packages = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["mypy"]["packages"]
    for package in packages:
        for path in (ROOT / package).rglob("*.py"):
            if "languages" in (source := path.read_text(encoding="utf-8")):
                yield from in_python(source)
    for path in (ROOT / "templates").rglob("*.*"):
        yield from in_template(path.read_text(encoding="utf-8"))


def in_python(source):
    for call in (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
        if name not in ("say", "translatable", "counted") or not call.args:
            continue
        assert not isinstance(call.args[0], ast.JoinedStr), f"Give {name} its values as keywords: {ast.unparse(call)}"
        if isinstance(call.args[0], ast.Constant):
            meaning = next((each.value.value for each in call.keywords if each.arg == "meaning"), "")
            yield Message(call.args[0].value, meaning, call.args[1].value if name == "counted" else "")


def in_template(source):
    for text, rest in _SAID.findall(source):
        yield Message(text[1:-1], next(iter(re.findall(r'meaning="([^"]*)"', rest)), ""))
    yield from (Message(one[1:-1], "", several[1:-1]) for one, several in _COUNTED.findall(source))
    yield from (Message(text[1:-1]) for text in _ARGUMENT.findall(source))
    yield from (Message(text) for both in _EITHER.findall(source) for text in both.split(","))
