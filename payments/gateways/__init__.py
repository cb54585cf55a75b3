"""The services that collect money for us, behind one interface."""
