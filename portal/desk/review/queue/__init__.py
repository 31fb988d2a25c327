"""The queue of the review."""
