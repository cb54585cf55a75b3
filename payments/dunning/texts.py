"""The steps' emails: the usual wording, and filling in what stands in braces."""

import re

from billing_portal.errors import Refusal
from billing_portal.languages import say, speaking
from billing_portal.ui.formats import day, money, thousands
from invoices.documents.parties import seller_party
from invoices.documents.presentation import how_to_pay
from invoices.documents.sellers import seller_details
from invoices.models import Invoice, InvoiceSettings
from payments.collecting.links import pay_link
from payments.dunning.rules import Move
from payments.models import StepKind
from tenants.languages import language_of

MOST_INVOICES_LISTED = 50
PLACEHOLDERS = {
    "customer": "its name",
    "amount": "all that is overdue",
    "invoices": "each overdue invoice, with its pay link",
    "pay_link": "that of the oldest",
    "how_to_pay": "your payment instructions",
    "suspension": "a sentence with the day of suspension, if one is coming",
    "fee": "the late fee",
    "seller": "your name",
}
_PLACEHOLDER = re.compile(r"\{([^{}\n]{0,40})\}")
_REQUIRED = {StepKind.FINAL_NOTICE.value: "suspension", StepKind.LATE_FEE.value: "fee"}


def _letter(opening: str, closing: str) -> str:
    return "\n\n".join(("Dear {customer},", opening, "{invoices}", "{how_to_pay}", closing, "{seller}"))


USUAL: dict[str, tuple[str, str]] = {
    StepKind.REMIND: (
        "Reminder: {amount} is overdue",
        _letter("{amount} is overdue.", "If you have paid in the last few days, thank you, and please ignore this."),
    ),
    StepKind.FINAL_NOTICE: (
        "Final notice: {amount} is overdue",
        _letter("{amount} is still overdue. Please pay it now. {suspension}", "If something is wrong, please reply."),
    ),
    StepKind.LATE_FEE: (
        "A late fee of {fee} has been charged",
        _letter(
            "{amount} is still overdue, so a late fee of {fee} will be on your next invoice. {suspension}",
            "If something is wrong, please reply.",
        ),
    ),
    StepKind.SUSPEND: (
        "Your service is suspended",
        _letter(
            "We have suspended your service, as {amount} is still overdue.",
            "This suspension ends as soon as we have your payment.",
        ),
    ),
}


def check_wording(kind: str, subject: str, text: str) -> None:
    for field, wording in (("subject", subject), ("text", text)):
        if unknown := next((name for name in _PLACEHOLDER.findall(wording) if name not in PLACEHOLDERS), None):
            known = ", ".join(f"{{{name}}}" for name in PLACEHOLDERS)
            raise Refusal(f"{{{unknown}}} stands for nothing. Use one of {known}.", field=field)
    for name in ("invoices", "how_to_pay"):
        if f"{{{name}}}" in subject:
            raise Refusal(f"{{{name}}} is too long for a subject. Put it in the text.", field="subject")
    for name in filter(None, ("invoices", _REQUIRED.get(kind))):
        if f"{{{name}}}" not in text:
            raise Refusal(f"The customer must be told {PLACEHOLDERS[name]}. Put {{{name}}} in the text.", field="text")


def written(move: Move) -> tuple[str, str]:
    """The subject and the text, in the debtor's language. Wording of the seller's own is sent as it was written."""
    with speaking(language_of(move.tenant.pk)):
        return _written(move)


def _written(move: Move) -> tuple[str, str]:
    tenant, invoices = move.tenant, [debt.invoice for debt in move.overdue]
    settings = InvoiceSettings.load(tenant.seller_id)
    seller = seller_details(settings, tenant.currency)
    listed = [_listed(invoice) for invoice in invoices[:MOST_INVOICES_LISTED]]
    if more := len(invoices) - len(listed):
        listed.append(say("And {count} more.", count=thousands(more)))
    instructions = "\n".join(
        how_to_pay(seller_party(settings, seller["name"], tenant.currency), seller["payment_instructions"])
    )
    values = {
        "customer": invoices[-1].buyer["name"],
        "amount": money(move.amount, tenant.currency),
        "invoices": "\n\n".join(listed),
        "pay_link": pay_link(invoices[0]),
        "how_to_pay": instructions and say("How to pay, quoting the invoice's number:") + f"\n{instructions}",
        "suspension": _about_suspension(move),
        "fee": money(move.fee, tenant.currency),
        "seller": seller["name"],
    }
    subject, text = (
        _PLACEHOLDER.sub(lambda found: values.get(found[1], found[0]), wording)
        for wording in map(_translated_if_usual, (move.step.subject, move.step.text), USUAL[move.step.kind])
    )
    text = "\n".join(line.rstrip() for line in text.splitlines())
    return " ".join(subject.split()), re.sub(r"\n{3,}", "\n\n", text).strip() + "\n"


def _translated_if_usual(wording: str, usual: str) -> str:
    # A form sends the usual text back with other line ends.
    return say(usual) if wording.split() == usual.split() else wording


def _listed(invoice: Invoice) -> str:
    amount = money(invoice.amount_due, invoice.currency)
    line = say("{document}, due on {day}: {amount}", document=invoice.title, day=day(invoice.due_on), amount=amount)
    return f"{line}\n" + say("Pay online, without signing in:") + f" {link}" if (link := pay_link(invoice)) else line


def _about_suspension(move: Move) -> str:
    if move.suspends_on:
        return say("Unless it is paid before {day}, your service will be suspended.", day=day(move.suspends_on))
    return say("Your service stays suspended until it is paid.") if move.debtor.is_suspended else ""
