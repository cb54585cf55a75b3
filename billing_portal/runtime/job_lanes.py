"""The queues of jobs. Each has slots of its own in every worker, so that no import delays a fraud check."""

BULK = "default"  # whatever names no queue; `worker --concurrency` gives its slots
CHECKS = "checks"
UPKEEP = "upkeep"
DELIVERIES = "deliveries"

SLOTS = {CHECKS: 4, UPKEEP: 2, DELIVERIES: 8}
