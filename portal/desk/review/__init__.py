"""Runs, pointers, decisions and protests."""
