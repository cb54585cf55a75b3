"""Runs the web server and the job worker."""
