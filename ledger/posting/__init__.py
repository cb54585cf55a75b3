"""Writing entries: calls, single bookings and corrections. `entry_batch` is what they all write through."""
