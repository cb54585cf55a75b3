"""What is sold besides calls: plans, numbers, recurring items and the price list."""
