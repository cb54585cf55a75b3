"""The job queue finds this module by its name, so each part of the app has its jobs imported here."""

from payments.collecting import tasks as collecting
from payments.dunning import tasks as dunning
from payments.statements import importing, undoing

__all__ = ["collecting", "dunning", "importing", "undoing"]
