from invoices.documents.presentation import present


def read(invoice):
    """Each line as a customer sees it: description with any earlier month, the note under it, and the amount."""
    lines = (line for section in present(invoice)["sections"] for line in section["lines"])
    return [(f"{line['description']} {line['month']}".strip(), line["note"], line["amount"]) for line in lines]


def amounts(invoice):
    return [(description, amount) for description, _, amount in read(invoice)]
