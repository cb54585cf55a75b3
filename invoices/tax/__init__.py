"""Which tax is due, and which money has had its tax already."""
