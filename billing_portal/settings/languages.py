"""Translations. No request has a language but English unless `billing_portal.languages.speaking` gives it one."""

from pathlib import Path

LANGUAGES = [("en", "English"), ("de", "German"), ("fr", "French"), ("es", "Spanish")]
LOCALE_PATHS = [Path(__file__).resolve().parent.parent / "locale"]
FORMAT_MODULE_PATH = "billing_portal.locale"
