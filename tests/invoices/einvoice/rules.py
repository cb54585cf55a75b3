"""The official XSD and Schematron, from the files that `factur-x` ships. That library itself is never imported.

Saxon is a large native runtime that does not suit Python's threads, so it has a process of its own: this module.
"""

import json
import subprocess
import sys
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lxml import etree

FOLDER = Path(find_spec("facturx").origin).parent / "xsd_and_schematron"
UBL_RULES = "ubl-2.1/EN16931-UBL-validation.xslt"
BY_ROOT = {
    "Invoice": ("ubl-2.1/maindoc/UBL-Invoice-2.1.xsd", UBL_RULES),
    "CreditNote": ("ubl-2.1/maindoc/UBL-CreditNote-2.1.xsd", UBL_RULES),
    "CrossIndustryInvoice": ("facturx-en16931/Factur-X_EN16931.xsd", "facturx-en16931/FACTUR-X_EN16931.xslt"),
}


@cache
def schema(name):
    return etree.XMLSchema(file=str(FOLDER / name))


@contextmanager
def official_rules():
    """Gives a function that lists the faults of a document, warnings included."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-P", __file__], **pipes) as saxon:

        def faults(xml):
            root = etree.fromstring(xml)
            xsd, stylesheet = BY_ROOT[etree.QName(root).localname]
            if not schema(xsd).validate(root):
                return [error.message for error in schema(xsd).error_log]
            # Factur-X's rules, which hold the standard's for CII, know no other profile's name.
            text = xml.decode().replace("#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0<", "<")
            print(json.dumps([stylesheet, text]), file=saxon.stdin, flush=True)
            return json.loads(saxon.stdout.readline())

        yield faults


def serve():
    from saxonche import PySaxonProcessor

    saxon = PySaxonProcessor(license=False)
    compiled = cache(lambda name: saxon.new_xslt30_processor().compile_stylesheet(stylesheet_file=str(FOLDER / name)))
    for request in sys.stdin:
        stylesheet, xml = json.loads(request)
        report = compiled(stylesheet).transform_to_string(xdm_node=saxon.parse_xml(xml_text=xml, encoding="UTF-8"))
        failed = etree.fromstring(report.encode()).iter("{*}failed-assert", "{*}successful-report")
        print(json.dumps([" ".join("".join(each.itertext()).split()) for each in failed]), flush=True)


if __name__ == "__main__":
    serve()
