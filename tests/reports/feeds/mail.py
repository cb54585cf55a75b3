import io
import zipfile
from email.message import EmailMessage

SENDER = "rates@carrier.example"


def deck(price="0.0120"):
    return f"Prefix,Destination,Rate\n44,United Kingdom,{price}\n".encode()


def email(files=None, *, sender=f"Carrier <{SENDER}>", subject="New rates"):
    message = EmailMessage()
    message["From"], message["Subject"] = sender, subject
    message.set_content("Please find our prices attached.")
    for name, content in ({"rates.csv": deck()} if files is None else files).items():
        message.add_attachment(content, "application", "octet-stream", filename=name)
    return message


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()
