"""The queues of jobs. Each has slots of its own in every worker, so that no import delays a fraud check."""

BULK = "default"  # whatever names no queue; `worker --concurrency` gives its slots
CHECKS = "checks"
UPKEEP = "upkeep"
DELIVERIES = "deliveries"
WEBHOOKS = "webhooks"
FETCHES = "fetches"
FAILING_FETCHES = "failing fetches"

SLOTS = {CHECKS: 4, UPKEEP: 2, DELIVERIES: 8, WEBHOOKS: 5, FETCHES: 8, FAILING_FETCHES: 4}
