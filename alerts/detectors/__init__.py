"""What finds each kind of alert: in calls as they arrive, which includes fraud, or in how things stand."""
