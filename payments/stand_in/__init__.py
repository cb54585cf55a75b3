"""A stand-in for the part of Stripe that we use, on loopback, for the demo, the tests and the fault run.

It is written from Stripe's specification, and shares no code with `payments.gateways`, so that each checks the other.
"""
