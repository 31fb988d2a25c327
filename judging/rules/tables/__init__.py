"""The tables of a rules file."""
