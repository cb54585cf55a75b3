"""The pages that find calls and explain their prices."""
