"""Runs, what they change, decisions and protests."""
