"""The table of readers. Detection tries them in this order, and forms take their choices from it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from billing_portal.errors import Refusal
from billing_portal.tables import shown
from cdrs.readers import (
    asterisk,
    cucm,
    export,
    freepbx,
    freeswitch_csv,
    freeswitch_json,
    freeswitch_xml,
    fusionpbx,
    kamailio,
    mapped,
    threecx,
    threecx_cdroutput,
    twilio,
)
from cdrs.readers.json_records import is_json
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.record import Row


@dataclass(frozen=True)
class Reader:
    label: str
    recognises: Callable[[Part], bool]
    read: Callable[[Part, Reading], Iterator[Row]]


def _is_table(part: Part) -> bool:
    return not is_json(part) and not part.opening.lstrip().startswith("<")


READERS = {
    "freeswitch-json": Reader(
        "FreeSWITCH JSON", freeswitch_json.is_freeswitch_json, freeswitch_json.read_freeswitch_json
    ),
    "freeswitch-xml": Reader("FreeSWITCH XML", freeswitch_xml.is_freeswitch_xml, freeswitch_xml.read_freeswitch_xml),
    "twilio": Reader("Twilio call log", twilio.is_twilio, twilio.read_twilio),
    "freeswitch-csv-asterisk": Reader(
        "FreeSWITCH CSV, asterisk template", freeswitch_csv.is_asterisk_template, freeswitch_csv.read_asterisk_template
    ),
    "asterisk-csv": Reader("Asterisk Master.csv", asterisk.is_cdr_csv, asterisk.read_cdr_csv),
    "asterisk-custom": Reader("Asterisk cdr_custom", asterisk.is_cdr_custom, asterisk.read_cdr_custom),
    "freepbx": Reader("FreePBX export", freepbx.is_freepbx, freepbx.read_freepbx),
    "fusionpbx": Reader("FusionPBX v_xml_cdr", fusionpbx.is_fusionpbx, fusionpbx.read_fusionpbx),
    "freeswitch-csv": Reader(
        "FreeSWITCH CSV", freeswitch_csv.is_example_template, freeswitch_csv.read_example_template
    ),
    "kamailio-acc": Reader("Kamailio acc", kamailio.is_acc, kamailio.read_acc),
    "kamailio-acc-cdrs": Reader("Kamailio acc_cdrs", kamailio.is_acc_cdrs, kamailio.read_acc_cdrs),
    "3cx": Reader("3CX", threecx.is_3cx, threecx.read_3cx),
    "3cx-cdroutput": Reader("3CX v20 cdroutput", threecx_cdroutput.is_cdroutput, threecx_cdroutput.read_cdroutput),
    "cucm": Reader("Cisco CUCM", cucm.is_cucm, cucm.read_cucm),
    "export": Reader("This portal's own export", export.is_export, export.read_export),
    "table": Reader("Other table", _is_table, mapped.read_mapped),
}
FORMAT_CHOICES = tuple(sorted(((name, reader.label) for name, reader in READERS.items()), key=lambda pair: pair[1]))


def was_read_by_a_mapping(name: str, part: Part) -> bool:
    """Whether release 0.1.0 lacked this reader. A mapping that was confirmed then gave the calls their ids."""
    return name == "3cx-cdroutput" or (name == "fusionpbx" and not freeswitch_csv.is_example_template(part))


def kept_mapping_warning(file_name: str, name: str) -> str:
    return (
        f"{file_name} was read by the column mapping of earlier files, so that its calls keep their ids. To read later "
        f"calls as {READERS[name].label}, forget the mapping, and send none of the earlier calls again."
    )


def check_format(name: str | None) -> None:
    if name and name not in READERS:
        raise Refusal(f"The format {shown(name)} is not known. Use one of {', '.join(READERS)}.", field="format")


def detect_format(part: Part) -> str:
    for name, reader in READERS.items():
        if reader.recognises(part):
            return name
    raise Refusal(f"{part.name} is JSON or XML, but not FreeSWITCH's or Twilio's call records. Send it as a table.")
