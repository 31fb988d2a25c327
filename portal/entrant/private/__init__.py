"""The pages behind an entrant's private link."""
