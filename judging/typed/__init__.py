"""A log that is typed into a table."""
