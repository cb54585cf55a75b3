"""Brings the catalogues up to the code, compiles them, and lists what is left to translate."""

import os
import sys

import django

from tests.languages import catalogues

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
django.setup()

from tests.languages.labels import all_messages  # noqa: E402

messages, is_complete = all_messages(), True
for language in catalogues.PLURAL_RULES:
    known = catalogues.read(language)
    translations = {each: known.get(each, ("", "") if each.plural else ("",)) for each in messages}
    catalogues.write(language, translations)
    if missing := sorted(each.text for each, texts in translations.items() if not all(texts)):
        is_complete = False
        print(f"Translate these in {catalogues.path_of(language, '.po')}, and run this again:", *missing, sep="\n  ")
print(f"{len(messages):,} messages are compiled." if is_complete else "")
sys.exit(not is_complete)
