"""Erasing one person's private data. Names, calls and sport ranks are part of the results, and stay."""
