"""Plays a story's steps through the API, with a method for each."""

from datetime import UTC, datetime, time

from tests.year.portal.books import BookSteps
from tests.year.portal.customers import CustomerSteps
from tests.year.portal.disputes import DisputeSteps
from tests.year.portal.money import MoneySteps
from tests.year.portal.sellers import SellerSteps


class Portal(SellerSteps, CustomerSteps, DisputeSteps, MoneySteps, BookSteps):
    """Each seller uses a key of its own. `machine` has the clock, the job worker and the stand-in for Stripe."""

    def __init__(self, machine, add_admin):
        self.machine, self.add_admin, self.admins = machine, add_admin, {}
        self.apis, self.seller_ids, self.decks, self.suppliers = {}, {"operator": 1}, {}, {}
        self.tenants, self.sellers, self.ids, self.intents, self.disputes = {}, {}, {}, {}, {}
        self.documents, self.today, self.last_import_at = {}, None, None
        self.lines = {}  # by a document's id, as an issued one never changes

    def begin_day(self, day):
        self.today = day
        self.machine.move_clock(datetime.combine(day, time(12), UTC))
        self.machine.run_periodic("charge_everything_due", "draft_final_invoices", "chase_debtors")

    def _api(self, name):
        return self.apis[self.sellers[name]]

    def _post_for(self, name, path, /, **body):
        return self._api(name).post(path, tenant_id=self.tenants[name], **body)
