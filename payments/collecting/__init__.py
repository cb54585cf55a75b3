"""Taking money through a gateway: at its checkout, or from a saved method."""
