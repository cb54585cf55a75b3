"""A commit's public Python names and task names, with their arguments, and whether today's code answers to them."""

import ast
import inspect
import io
import subprocess
import tarfile
from importlib import import_module
from pathlib import Path

RECORD = Path(__file__).with_name("python_names.txt")
_NOT_THE_PRODUCT = ("tests/", "testbed/", "benchmarks/")
_OPTIONAL_LIBRARIES = ("boto3",)
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


def names_in(commit):
    archive = subprocess.run(["git", "archive", commit], cwd=RECORD.parents[2], capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        sources = {file.name: files.extractfile(file).read() for file in files if _is_of_the_product(file.name)}
    for path, source in sources.items():
        module = path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        yield from names_of(module, source, is_package=path.endswith("__init__.py"), sources=sources)


def _is_of_the_product(path):
    return path.endswith(".py") and "/" in path and not path.startswith(_NOT_THE_PRODUCT) and "/migrations/" not in path


def names_of(module, source, is_package=False, sources=None):
    """Lines such as `name ledger.months:add_months(day, count=, *, clamp=)`, where `=` marks what may be left out."""
    body = ast.parse(source).body
    yield f"name {module}:"
    yield from (f"name {module}:{name}" for name in _defined(body, is_package))
    for function in (node for node in body if isinstance(node, _FUNCTIONS)):
        for decorator in function.decorator_list:
            if ast.unparse(decorator).startswith("app.task"):
                given = {each.arg: each.value for each in getattr(decorator, "keywords", ())}
                name = _text_of(given["name"], body, sources) if "name" in given else f"{module}.{function.name}"
                yield f"task {name}{_arguments(function)}"


def _text_of(node, body, sources):
    """A task's name may be a constant, of this module or of one that it imports."""
    if isinstance(node, ast.Constant):
        return node.value
    first, _, rest = ast.unparse(node).partition(".")
    for each in body:
        if isinstance(each, ast.Assign) and ast.unparse(each.targets[0]) == first:
            return _text_of(each.value, body, sources)
        for alias in each.names if isinstance(each, ast.ImportFrom) else ():
            if (alias.asname or alias.name) == first:
                *path, constant = filter(None, [*each.module.split("."), alias.name, rest])
                return _text_of(ast.Name(constant), ast.parse(sources["/".join(path) + ".py"]).body, sources)
    raise LookupError(f"The task's name {ast.unparse(node)} is not a constant.")


def _defined(body, with_imports=False):
    for node in body:
        if isinstance(node, _FUNCTIONS) and (node.name == "__init__" or not node.name.startswith("_")):
            is_property = any(
                "property" in ast.unparse(each) or ".setter" in ast.unparse(each) for each in node.decorator_list
            )
            yield node.name + ("" if is_property else _arguments(node))
        elif isinstance(node, ast.ClassDef) and not node.name.startswith("_") and node.name != "Meta":
            yield node.name
            yield from (f"{node.name}.{member}" for member in _defined(node.body))
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                names = [each.id for each in getattr(target, "elts", [target]) if isinstance(each, ast.Name)]
                yield from (name for name in names if not name.startswith("_"))
        elif with_imports and isinstance(node, ast.ImportFrom):
            yield from (each.asname or each.name for each in node.names if each.name != "*")


def _arguments(function):
    declared = function.args
    placed = [each.arg for each in (*declared.posonlyargs, *declared.args)]
    required = len(placed) - len(declared.defaults)
    parts = [name + "=" * (place >= required) for place, name in enumerate(placed) if name not in ("self", "cls")]
    named = [
        each.arg + "=" * bool(default) for each, default in zip(declared.kwonlyargs, declared.kw_defaults, strict=True)
    ]
    return f"({', '.join([*parts, '*', *named] if named else parts)})"


def fault_of(line, tasks):
    """Why a caller that relies on this line would fail today, or None."""
    kind, _, rest = line.partition(" ")
    name, has_arguments, arguments = rest.removesuffix(")").partition("(")
    try:
        found = tasks[name].func if kind == "task" else _find(*name.split(":"))
        if has_arguments:
            _check_arguments(
                getattr(found, "func", found) if kind == "name" and found in tasks.values() else found, arguments
            )
    except (ImportError, AttributeError, KeyError, TypeError) as error:
        return None if getattr(error, "name", None) in _OPTIONAL_LIBRARIES else f"{line}: {error}"
    return None


def _find(module, path):
    found = import_module(module)
    for part in filter(None, path.split(".")):
        if isinstance(found, type) and part in _declared_fields(found):
            return None
        found = inspect.getattr_static(found, part) if part == "pk" else getattr(found, part)
    return found


def _declared_fields(holder):
    """Forms, serializers and filter sets take their fields off the class, and an annotation alone is no attribute."""
    annotated = [name for base in holder.__mro__ for name in getattr(base, "__annotations__", ())]
    tables = ("declared_fields", "_declared_fields", "declared_filters")
    declared = [name for table in tables for name in getattr(holder, table, ())]
    managers = [each.name for each in getattr(getattr(holder, "_meta", None), "managers", ())]
    return {*annotated, *declared, *managers}


def _check_arguments(function, arguments):
    today = inspect.signature(function)
    today = today.replace(parameters=[each for each in today.parameters.values() if each.name not in ("self", "cls")])
    renamed = getattr(function, "old_arguments", {})
    placed, _, named = (part.replace(",", "").split() for part in arguments.partition("*"))

    def called(names, only_required=False):
        return [
            renamed.get(name.rstrip("="), name.rstrip("=")) for name in names if not (only_required and "=" in name)
        ]

    today.bind(*called(placed, True), **dict.fromkeys(called(named, True)))
    bound = today.bind(*called(placed), **dict.fromkeys(called(named)))
    for name, value in bound.arguments.items():
        if isinstance(value, str) and value != name:
            raise TypeError(f"{name} has taken the place of {value}")
