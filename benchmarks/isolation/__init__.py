"""Authorisations through the default `serve`, while the office does its heaviest work.

Each round authorises one call for the tenant that is being worked on and one for a bystander, each on a new connection
and without waiting for the last. One that takes over 2 s is late, as a switch would have refused the call. One that
is not allowed, or gets no answer, is lost.
"""
