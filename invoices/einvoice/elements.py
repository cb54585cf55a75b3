"""Building XML in which text stays text, and nothing is empty: Peppol and XRechnung refuse an empty element."""

import re
from collections.abc import Mapping
from decimal import Decimal
from xml.etree.ElementTree import Element, indent, tostring

from billing_portal.money import amount_text

# XML cannot hold these, even as references.
_FORBIDDEN = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")

Node = Element | None


def leaf(tag: str, text: object, **attributes: str) -> Node:
    if text is None or not (printable := clean(str(text))):
        return None
    element = Element(tag, {name: value for name, value in attributes.items() if value})
    element.text = printable
    return element


def group(tag: str, *children: Node) -> Node:
    element = Element(tag)
    element.extend([child for child in children if child is not None])
    return element if len(element) else None


def serialise(tag: str, namespaces: Mapping[str, str], *children: Node) -> bytes:
    root = Element(tag, dict(namespaces))
    root.extend([child for child in children if child is not None])
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'.encode()


def clean(text: str) -> str:
    return _FORBIDDEN.sub(" ", text.replace("\r\n", "\n")).strip()


def cents(amount: Decimal) -> str:
    return amount_text(amount, 2)


def rate(percent: Decimal | None) -> str | None:
    return None if percent is None else amount_text(percent, 0)
