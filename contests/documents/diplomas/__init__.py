"""Diplomas and certificates."""
