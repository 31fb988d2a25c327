"""Calls, bands, the clock, distance, subjects and encodings. Knows no rules and no log."""
