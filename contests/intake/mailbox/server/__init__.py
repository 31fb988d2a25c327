"""Talking to the IMAP server."""
