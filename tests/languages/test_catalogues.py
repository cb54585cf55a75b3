import gettext
import re

import pytest

from alerts.wording import TOLD_TO_TENANTS
from ledger.rewording import STORED_SENTENCES
from tests.languages import catalogues
from tests.languages.catalogues import Message
from tests.languages.extracting import ROOT, in_python, in_template
from tests.languages.labels import all_messages

REMEDY = "Run `python -m tests.languages`, and translate what it lists."
each_language = pytest.mark.parametrize("language", catalogues.PLURAL_RULES)


@pytest.fixture(scope="module")
def messages():
    return all_messages()


@each_language
def test_no_string_is_missing_or_stale(language, messages):
    known = catalogues.read(language)
    missing = sorted(each.text for each in messages if not all(known.get(each, [""])))
    assert (missing, sorted(each.text for each in known.keys() - messages)) == ([], []), REMEDY


@each_language
def test_the_compiled_catalogue_says_what_its_source_does(language):
    with catalogues.path_of(language, ".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    for (text, meaning, plural), texts in catalogues.read(language).items():
        if plural:
            assert tuple(compiled.ngettext(text, plural, count) for count in (1, 2)) == texts, REMEDY
        else:
            assert (compiled.pgettext(meaning, text) if meaning else compiled.gettext(text)) == texts[0], REMEDY


@each_language
def test_a_translation_keeps_its_placeholders_and_adds_no_markup(language):
    def parts(text):
        return sorted(re.findall(r'\{\w*\}|<[^>]*>|["<>&{}]', text))

    for message, texts in catalogues.read(language).items():
        assert [parts(text) for text in texts] == [parts(message.text)] * len(texts), message.text


def test_marked_text_is_found_in_python_and_in_templates():
    python = 'say("Due", meaning="sum"); counted("a", "b", n); translatable("c"); say(label); print("no")'
    assert list(in_python(python)) == [Message("Due", "sum"), Message("a", "", "b"), Message("c")]
    page = """{% say '5% <a href="x">' b=c|d:"%" meaning="m" %}{% counted "a" "b" n %}{% badge _("c") "no" %}"""
    assert list(in_template(page)) == [Message('5% <a href="x">', "m"), Message("a", "", "b"), Message("c")]


def test_the_sentences_that_are_recognised_are_still_the_ones_that_are_stored():
    paths = (
        path for name in ("ledger", "cdrs", "invoices", "payments", "alerts") for path in (ROOT / name).rglob("*.py")
    )
    source = "".join(path.read_text() for path in paths if path.name not in ("rewording.py", "wording.py"))
    # An alert's text is put together from several pieces, so only each pair of words is looked for.
    phrases = [part for each in STORED_SENTENCES for part in re.split(r"\{\w+\}", each)]
    phrases += [pair for each in TOLD_TO_TENANTS for pair in re.findall(r"[a-z-]+ [a-z-]+(?=[.,]| \{)", each)]
    assert [phrase for phrase in phrases if phrase.strip() not in source] == []
