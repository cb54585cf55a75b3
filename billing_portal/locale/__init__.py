"""The catalogues. Each `formats` keeps Django from putting a decimal comma into a form value, an address or a chart."""
