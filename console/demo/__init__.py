"""A believable operator to look around in: invented customers and traffic, priced and booked by the real code."""
