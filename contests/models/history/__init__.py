"""Series, and what is drawn from publications so that many can be read at once."""
