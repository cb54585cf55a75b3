"""Booking what will fall due, for a preview."""

from datetime import date

from ledger.accounts import locked_account
from ledger.catalogue.ahead import is_billed_ahead
from ledger.catalogue.allowances import load_allowances
from ledger.catalogue.number_charges import renew_numbers_ahead
from ledger.catalogue.rental_booking import ItemBooks
from ledger.months import add_months, start_of_day
from ledger.posting.entry_batch import EntryBatch
from tenants.models import Tenant


def book_as_if_over(tenant: Tenant, month: date) -> None:
    """Its rentals, as the billing run for that month would find them. Roll the transaction back afterwards."""
    next_month = add_months(month, 1)
    with locked_account(tenant.pk) as account:
        entry_batch = EntryBatch()
        entry_batch.now = start_of_day(next_month, tenant.zone)
        for allowances in load_allowances(entry_batch, [account]).values():
            allowances.catch_up()
        entry_batch.write()
        for item in tenant.recurring_items.order_by("pk"):
            books = ItemBooks(account, item, is_billed_ahead(account))
            books.today = next_month
            books.catch_up()
        if is_billed_ahead(account):
            renew_numbers_ahead(account, start_of_day(next_month, tenant.zone))
