"""Small files of each format, written for these tests, and a way to read them."""

import csv
import io
import json
from datetime import datetime

from cdrs.readers import open_calls
from cdrs.record import CallRecord


def read(content, first_line=1, **options):
    """The opened file, with its rows as a list."""
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    with open_calls(file, options, name="calls.csv", first_line=first_line) as opened:
        opened.rows = list(opened.rows)
    return opened


def calls(content, **options):
    return [row for row in read(content, **options).rows if isinstance(row, CallRecord)]


def utc(text):
    return datetime.fromisoformat(text + "Z")


def table(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return text.getvalue()


def asterisk_cells(**changes):
    cells = {
        "accountcode": "north",
        "src": "310",
        "dst": "+441632960001",
        "dcontext": "office",
        "clid": '"Zoë, Stores" <310>',
        "channel": "PJSIP/310-0000001a",
        "dstchannel": "PJSIP/main-trunk-0000001b",
        "lastapp": "Dial",
        "lastdata": "PJSIP/+441632960001@main-trunk,45",
        "start": "2024-07-15 12:00:00",
        "answer": "2024-07-15 12:00:10",
        "end": "2024-07-15 12:01:40",
        "duration": 100,
        "billsec": 90,
        "disposition": "ANSWERED",
        "amaflags": "DOCUMENTATION",
        "uniqueid": "1721044800.7",  # 2024-07-15 12:00:00 UTC
        "userfield": "",
    }
    return list((cells | changes).values())


def master_csv(*rows):
    return table(rows, quoting=csv.QUOTE_NONNUMERIC)


def freepbx_export(*rows):
    """The rows of a Master.csv as FreePBX exports them: no answer or end time, and amaflags as a number."""
    header = "calldate,clid,src,dst,dcontext,channel,dstchannel,lastapp,lastdata,duration,billsec,disposition,amaflags"
    exported = ([row[9], row[4], *row[1:4], *row[5:9], *row[12:15], 3, row[0], *row[16:18], 7] for row in rows)
    return f"{header},accountcode,uniqueid,userfield,sequence\n{table(exported)}"


def freeswitch_line(uuid="leg-a", b_leg="", name="Stores", billsec="50", cause="NORMAL_CLEARING"):
    answer = "2024-07-15 12:00:10" if billsec != "0" else ""
    cells = [name, "310", "+441632960001", "default", "2024-07-15 12:00:00", answer, "2024-07-15 12:01:00", "60"]
    return '"' + '","'.join([*cells, billsec, cause, uuid, b_leg, "north", "PCMA", "PCMA"]) + '"\n'


def freeswitch_json(**variables):
    record = {
        "callStats": {"audio": {"inbound": {"mos": "NOT-A-NUMBER"}}},
        "variables": {
            "uuid": "leg-a",
            "direction": "inbound",
            "start_epoch": "1721044800",
            "answer_epoch": "1721044810",
            "end_epoch": "1721044860",
            "duration": "60",
            "billsec": "50",
            "hangup_cause": "NORMAL_CLEARING",
            "accountcode": "north+east%20%2541",
            **variables,
        },
        "callflow": [
            {"caller_profile": {"caller_id_name": "nan", "caller_id_number": "310", "destination_number": "+4416329"}},
            {"caller_profile": {"caller_id_number": "310", "destination_number": "9016329"}},
        ],
    }
    return json.dumps(record, separators=(",", ":")).replace('"NOT-A-NUMBER"', "-nan")


FREESWITCH_XML = """<?xml version="1.0"?>
<cdr>
  <variables>
    <uuid>leg-x</uuid><start_epoch>1721044800</start_epoch><answer_epoch>1721044810</answer_epoch>
    <billsec>50</billsec><accountcode>north%20east</accountcode><sip_h_X-Id[1]>7</sip_h_X-Id[1]>
  </variables>
  <callflow>
    <caller_profile>
      <originatee><originatee_caller_profile>
        <destination_number>999</destination_number><network_addr>192.0.2.9</network_addr>
      </originatee_caller_profile></originatee>
      <caller_id_name>A &amp; B</caller_id_name><destination_number>+4416329</destination_number>
    </caller_profile>
  </callflow>
</cdr>
"""

KAMAILIO_ACC = """id,method,from_tag,to_tag,callid,sip_code,sip_reason,time,src_user,dst_user
1,INVITE,a,,one,407,Proxy Authentication Required,2024-07-15 11:59:58,310,+4416329
2,INVITE,a,b,one,200,OK,2024-07-15 12:00:00,310,+4416329
3,INVITE,c,d,two,486,Busy Here,2024-07-15 12:00:30,311,+4416328
4,INVITE,a,b,one,200,OK,2024-07-15 12:01:00,310,+4416329
5,BYE,b,a,one,408,Timeout,2024-07-15 12:02:05,+4416329,310
6,INVITE,e,f,three,200,OK,2024-07-15 12:03:00,312,+4416327
"""

KAMAILIO_ACC_CDRS = """id,start_time,end_time,duration,callid,src_user,dst_user
1,2024-07-15 12:00:00,2024-07-15 12:00:30,30.001,one,310,+4416329
"""

THREE_CX = (
    "Call 7,00A_1,00:01:05,2024/07/15 12:00:00,2024/07/15 12:00:04,2024/07/15 12:01:10,TerminatedByDst,Ext.310,"
    "+441632960001,310,10001,01632960001,ReplacedSrc,Ext.311,311,,1,0.25,,Chain: Ext.310;Ext.311;,Extension,Line,"
    "Extension,Stores,,,\n"
    "Call 8,00A_2,,2024/07/15 12:05:00,,2024/07/15 12:05:09,Failed_Cancelled,+441632960002,Ext.310,10001,310,310,"
    ",,,,,,,Chain: Ext.310;,Line,Extension,,,Stores,,\n"
)

FUSIONPBX = """xml_cdr_uuid,domain_name,direction,caller_id_number,caller_destination,destination_number,start_epoch,\
start_stamp,answer_stamp,answer_epoch,duration,billsec,leg,originating_leg_uuid,last_arg,hangup_cause
out-a,acme.test,outbound,310,914085550199,14085550199,1721044800,2024-07-15 14:00:00+02,2024-07-15 14:00:10+02,\
1721044810,100,90,a,,sofia/gateway/main/14085550199,NORMAL_CLEARING
out-b,acme.test,outbound,310,,14085550199,1721044801,2024-07-15 14:00:01+02,2024-07-15 14:00:10+02,\
1721044810,99,90,b,out-a,,NORMAL_CLEARING
group-a,globex.test,inbound,12025550101,14155550100,600,1721044900,2024-07-15 14:01:40+02,2024-07-15 14:01:41+02,\
1721044901,71,70,a,,app.lua ring_groups,NORMAL_CLEARING
group-b,globex.test,outbound,12025550101,,14085550198,1721044905,2024-07-15 14:01:45+02,2024-07-15 14:01:51+02,\
1721044911,66,60,b,group-a,,NORMAL_CLEARING
busy-a,acme.test,outbound,311,,14085550197,1721045000,2024-07-15 14:03:20+02,1970-01-01 01:00:00+01,\
0,3,0,a,,,USER_BUSY
"""


def _cdroutput_step(number, flow, source, destination, started, answered, ended, continued_in=""):
    times = [f"2024-07-15 12:{time}+00" if time else "" for time in (started, answered, ended)]
    reason = "continued_in" if continued_in else "src_participant_terminated"
    return [f"cdr-{number}", flow, *source, *destination, *times, continued_in and f"cdr-{continued_in}", reason]


_PARTY = (
    *("participant_id", "entity_type", "dn_number", "participant_phone_number", "participant_trunk_did"),
    *("participant_is_incoming", "participant_group_name"),
)
_DESK = ("desk", "extension", "310", "310", "", "t", "Acme")
_OTHER_DESK = ("other-desk", "extension", "311", "311", "", "f", "Acme")
_RULE = ("rule", "outbound_rule", "", "14085550199", "", "f", "")
_CALLED = ("called", "external_line", "10001", "14085550199", "", "f", "")
_CALLER = ("caller", "external_line", "10001", "12025550101", "14155550100", "t", "")
_MENU = ("menu", "ivr", "800", "", "", "f", "Acme")
_MOBILE = ("mobile", "external_line", "10002", "14085550198", "", "f", "")
# A call out that is handed to a colleague, a call in that a menu sends on to a mobile, and an internal call.
CDROUTPUT = table(
    [
        [
            *("cdr_id", "call_history_id"),
            *(f"{role}_{name}" for role in ("source", "destination") for name in _PARTY),
            *("cdr_started_at", "cdr_answered_at", "cdr_ended_at", "continued_in_cdr_id", "termination_reason"),
        ],
        _cdroutput_step(1, "out", _DESK, _RULE, "00:00.1", "", "00:10.5", 2),
        _cdroutput_step(2, "out", _DESK, _CALLED, "00:01.2", "00:10.5", "01:00", 3),
        _cdroutput_step(3, "out", _CALLED, _OTHER_DESK, "01:00", "01:05", "01:40.4"),
        _cdroutput_step(4, "in", _CALLER, _MENU, "02:00", "02:00.2", "02:20", 5),
        _cdroutput_step(5, "in", _CALLER, _MOBILE, "02:20", "02:30", "03:30"),
        _cdroutput_step(6, "inside", _DESK, _OTHER_DESK, "04:00", "04:02", "04:32"),
    ]
)

CUCM = """cdrRecordType,dateTimeOrigination,callingPartyNumber,origCause_value,originalCalledPartyNumber,\
finalCalledPartyNumber,destCause_value,dateTimeConnect,dateTimeDisconnect,pkid,duration
INTEGER,INTEGER,VARCHAR(50),INTEGER,VARCHAR(50),VARCHAR(50),INTEGER,INTEGER,INTEGER,UNIQUEIDENTIFIER,INTEGER
1,1721044800,310,393216,311,901632960001,0,1721044805,1721044845,k-1,40
1,1721044900,310,0,312,312,17,0,1721044902,k-2,0
"""

TWILIO = """Call Sid,From,To,Status,Start Time,End Time,Duration,Price,Direction
CA1,+12025550101,+12025550102,completed,"Mon, 15 Jul 2024 12:00:00 +0000",,61,-0.028,outbound-dial
CA2,+12025550101,client:stores,no-answer,05:10:00 PDT 2024-07-15,,,,inbound
CA3,+12025550101,+12025550102,ringing,,,,,outbound-api
"""

CARRIER = """Itemised calls

Date;Time;CLI;Destination;Number dialled;Duration;Amount (EUR)
02.07.2024;09:00:00;01632960001;Mobile;07700900001;00:01:05;0,0650
23.07.2024;10:30:00;01632960001;Landline;01632960002;00:00:00;0,0000
Total;;;;;00:01:05;0,0650
"""
