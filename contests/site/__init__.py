"""The site as a whole: backup, erasure and the demo."""
