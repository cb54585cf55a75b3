"""What is worked out from the calls: rollups, reports, alerts, replay and reconciliation."""
