"""The results of a contest."""
