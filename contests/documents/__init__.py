"""Protocols, diplomas and spreadsheets, made from a publication."""
