"""What someone may do, by name. Roles and key scopes map to these, and views ask for nothing else.

A capability says what kind of thing; `Viewer.rows` says whose. A customer and the operator both read calls.
"""

from enum import StrEnum, auto


class Can(StrEnum):
    # What customers read of their own, and staff of their customers'.
    READ_PORTAL = auto()  # the overview, search, one's own profile and exports
    READ_KEYS = auto()
    READ_CUSTOMERS = auto()  # tenants and their extensions
    READ_RATES = auto()  # what a tenant pays for a call
    READ_CALLS = auto()  # calls and the reports on them
    READ_BILLING = auto()  # balances, entries, and a tenant's plan, numbers, items and discounts
    READ_INVOICES = auto()  # issued documents and their payments
    READ_EVENTS = auto()  # and the webhook endpoints that they go to
    READ_COMMISSIONS = auto()

    # What a seller's staff read.
    READ_USERS = auto()
    READ_DECKS = auto()  # shared sell decks, markups, time bands
    READ_RATE_IMPORTS = auto()  # their previews compare prices with costs
    READ_CATALOGUE = auto()  # products, plans, prices, the stock of numbers
    READ_RECEIVABLES = auto()  # drafts, billing runs, debts, bank statements, dunning, tax, the accountant's exports
    READ_RERATES = auto()
    READ_ALERTS = auto()
    READ_AUDIT_LOG = auto()
    READ_SETTINGS = auto()  # the seller's brand and gateway
    READ_MARGIN = auto()  # the viewer's own: over carriers for the operator, over wholesale for a reseller
    READ_WHOLESALE_ACCOUNT = auto()  # a reseller's own balance with the operator

    # What only the operator's staff read.
    READ_IMPORTS = auto()  # imports of calls, whose raw rows may hold a carrier's price
    READ_INTAKE = auto()  # sources, the inbox, column mappings, the leak check
    READ_BUY_SIDE = auto()  # suppliers, their decks and bills, and whatever we pay for something
    READ_PARTNERS = auto()
    READ_SELLERS = auto()
    READ_SYSTEM = auto()  # the check of the books, Paddle's events, area codes
    READ_METRICS = auto()

    # What users do for themselves.
    SELF_SERVICE = auto()  # a password, a read-only key, an export
    PAY_OWN_BILLS = auto()  # pay, top up, save a card
    MANAGE_OWN_ACCOUNT = auto()  # a tenant's own address, contacts and users
    MANAGE_WEBHOOKS = auto()  # a seller's staff may also change their customers'
    VIEW_AS = auto()

    # What a seller's staff change.
    MANAGE_CUSTOMERS = auto()  # create, change, suspend and close tenants; extensions; limits
    MANAGE_USERS = auto()  # users, and keys of any scope
    MANAGE_RATES = auto()  # sell rates and decks, and who is on them
    RERATE_CALLS = auto()
    MANAGE_CATALOGUE = auto()  # products, plans, prices, price rises
    MANAGE_SERVICES = auto()  # a tenant's plan, numbers, items and discounts
    MOVE_MONEY = auto()  # top-ups, charges, refunds, payments, write-offs, bank statements
    MANAGE_INVOICES = auto()  # billing runs, documents, credit notes, billing details, holds on dunning
    MANAGE_SETTINGS = auto()  # the seller's details, numbering, taxes, brand, gateway, dunning policy
    MANAGE_ALERTS = auto()

    # What only the operator changes.
    SEND_CALLS = auto()  # authorise and post calls and usage; a customer's or a partner's key may be given it
    IMPORT_CALLS = auto()
    MANAGE_INTAKE = auto()
    MANAGE_SUPPLIERS = auto()
    MANAGE_NUMBER_STOCK = auto()
    MANAGE_PARTNERS = auto()
    MANAGE_SELLERS = auto()
    MANAGE_SYSTEM = auto()  # what all sellers share: sign-in rules, time bands, holidays, area codes, Paddle

    @property
    def only_reads(self) -> bool:
        return self.startswith("read_")
