DECIMAL_SEPARATOR = "."  # Only `billing_portal.ui.formats` writes a figure for a reader.
