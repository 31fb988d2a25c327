"""Who judges a contest, and who applied to enter it."""
