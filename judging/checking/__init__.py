"""Corrections, runs of errors, and one verdict for each line."""
