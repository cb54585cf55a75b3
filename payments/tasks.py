"""The job queue finds this module by its name, so each part of the app has its jobs imported here."""
