"""A rules file as text: its layout, comments and typography."""
