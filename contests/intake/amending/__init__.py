"""What judges do to an entry that has come in."""
