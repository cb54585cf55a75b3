"""Outside programs and fonts that some tests need."""

import os
import shutil

import pytest
import typst

# Daemons are installed where an ordinary user's PATH does not look.
SEARCH_PATH = os.pathsep.join([os.environ.get("PATH", os.defpath), "/usr/sbin", "/usr/local/sbin"])


def require_program(name, *other_names):
    """The program's path. Where it is missing the test skips, which in CI is a failure."""
    for candidate in (name, *other_names):
        if path := shutil.which(candidate, path=SEARCH_PATH):
            return path
    pytest.skip(f"{name} is not installed")


def require_font(family, *, package):
    if not any(name.startswith(family) for name in typst.Fonts().families()):
        pytest.skip(f"The font {family} ({package}) is not installed")
