"""Reading and writing gettext's files, so that neither its programs nor a library is needed."""

import json
import struct
from pathlib import Path
from typing import NamedTuple

LOCALE = Path(__file__).resolve().parents[2] / "billing_portal" / "locale"
PLURAL_RULES = {"de": "n != 1", "fr": "n > 1", "es": "n != 1"}


class Message(NamedTuple):
    text: str
    meaning: str = ""
    plural: str = ""


def path_of(language, suffix):
    return LOCALE / language / "LC_MESSAGES" / f"django{suffix}"


def read(language):
    """Each message with its translation: one text, or two where it has a plural. A fuzzy one counts as missing."""
    path, found = path_of(language, ".po"), {}
    for block in path.read_text(encoding="utf-8").split("\n\n") if path.exists() else ():
        parts, key = {}, None
        for line in (line for line in block.splitlines() if line.strip() and not line.startswith("#")):
            if not line.startswith('"'):
                key, line = line.split(" ", 1)
            parts[key] = parts.get(key, "") + json.loads(line)
        if parts.get("msgid") and "#, fuzzy" not in block:
            message = Message(parts["msgid"], parts.get("msgctxt", ""), parts.get("msgid_plural", ""))
            found[message] = tuple(text for key, text in parts.items() if key.startswith("msgstr"))
    return found


def source_text(language, translations):
    def line(key, text):
        return f"{key} {json.dumps(text, ensure_ascii=False)}\n"

    blocks = [
        "# Model-written. See docs/maintainers/translating.md.\n"
        + line("msgid", "")
        + line("msgstr", _header(language))
    ]
    for message, texts in sorted(translations.items()):
        block = (line("msgctxt", message.meaning) if message.meaning else "") + line("msgid", message.text)
        if message.plural:
            block += line("msgid_plural", message.plural) + line("msgstr[0]", texts[0]) + line("msgstr[1]", texts[1])
        else:
            block += line("msgstr", texts[0])
        blocks.append(block)
    return "\n".join(blocks)


def compiled(language, translations):
    """A .mo file: a header, the lengths and places of the sorted keys and of their values, and then those."""
    entries = {b"": _header(language).encode()}
    for (text, meaning, plural), texts in translations.items():
        if all(texts):
            key = (f"{meaning}\x04" if meaning else "") + text + (f"\0{plural}" if plural else "")
            entries[key.encode()] = "\0".join(texts).encode()
    keys, count = sorted(entries), len(entries)
    strings, place, table = [*keys, *map(entries.get, keys)], 28 + 16 * count, b""
    for string in strings:
        table += struct.pack("<II", len(string), place)
        place += len(string) + 1
    return struct.pack("<7I", 0x950412DE, 0, count, 28, 28 + 8 * count, 0, 0) + table + b"\0".join(strings) + b"\0"


def write(language, translations):
    path_of(language, ".po").write_text(source_text(language, translations), encoding="utf-8")
    path_of(language, ".mo").write_bytes(compiled(language, translations))


def _header(language):
    return (
        f"Language: {language}\nContent-Type: text/plain; charset=UTF-8\n"
        f"Plural-Forms: nplurals=2; plural=({PLURAL_RULES[language]});\n"
    )
