"""Files made to exhaust a reader go through the real commands, in a process with little memory and time."""

import gzip
import io
import resource
import subprocess
import zipfile

from cdrs.models import Cdr
from rating.models import Rate
from testbed.processes import COMMAND, address_of_this_database, environment_for

MEGABYTE = 1024**2
MEMORY_BYTES = 400 * MEGABYTE
CPU_SECONDS = 15


def packed(content, megabytes):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive, archive.open("rates.csv", "w") as member:
        for _ in range(megabytes):
            member.write(content * MEGABYTE)
    assert megabytes * MEGABYTE / file.tell() > 1000
    return file.getvalue()


def laughing_xml():
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 10))
    call = "<cdr><variables><uuid>&e9;</uuid></variables></cdr>"
    return f'<?xml version="1.0"?><!DOCTYPE cdr [<!ENTITY e0 "ha">{entities}]>{call}'.encode()


def write_huge_line(path):
    with path.open("wb") as file:
        file.write(b"Prefix,Destination,Rate\n44,")
        file.writelines(b"x" * MEGABYTE for _ in range(50))


def cap():
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


def test_each_is_refused_with_its_cause_and_nothing_is_stored(transactional_db, tenant, tmp_path):
    write_huge_line(tmp_path / "line.csv")
    (tmp_path / "deep.json").write_bytes(b'{"variables":' + b"[" * 200_000 + b"]" * 200_000 + b"}\n")
    (tmp_path / "entity.xml").write_bytes(laughing_xml())
    (tmp_path / "bomb.zip").write_bytes(packed(b"\n", 40))
    # Twice the memory that the command may have, if it were unpacked whole.
    (tmp_path / "bomb.csv.gz").write_bytes(gzip.compress(b"x" * 8 * MEGABYTE) * 100)
    (tmp_path / "range.csv").write_text("Prefix,Destination,Rate\n441000000000-441999999999,UK,0.10\n")
    cases = [
        ("import_rates", "line.csv", "1,048,576"),
        ("import_rates", "bomb.zip", "500 times its size"),
        ("import_rates", "range.csv", "10,000"),
        ("import_cdrs", "deep.json", "nested"),
        ("import_cdrs", "entity.xml", "entit"),
        ("import_cdrs", "bomb.csv.gz", "limit"),
    ]
    environment = environment_for(tmp_path, DATABASE_URL=address_of_this_database())
    faults = []
    for command, name, cause in cases:
        arguments = [*COMMAND, command, name, "--tenant", str(tenant.pk)]
        done = subprocess.run(arguments, cwd=tmp_path, env=environment, preexec_fn=cap, capture_output=True, text=True)
        said = (done.stdout + done.stderr).replace(name, "")
        if done.returncode not in (1, 2) or cause not in said or "Traceback" in said:
            faults.append(f"{command} {name} ended with {done.returncode}: {said[-500:]}")
    assert not faults, "\n".join(faults)
    assert not Rate.objects.exists() and not Cdr.objects.exists()
