"""The entrant's pages."""
