"""Handing in a log."""
