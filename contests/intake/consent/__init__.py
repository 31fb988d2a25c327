"""Consents to the handling and the publication of personal data."""
