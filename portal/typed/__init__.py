"""Type a log in the browser, for entrants and for judges."""
