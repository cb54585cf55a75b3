"""From a number as it was dialled or stored to international digits."""
