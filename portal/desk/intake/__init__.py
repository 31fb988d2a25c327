"""The logs that have come in."""
