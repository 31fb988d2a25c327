"""A coach hands in several stations' logs at once, and follows them on one page."""
