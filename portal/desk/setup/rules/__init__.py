"""Setting a contest up: its rules as ordinary form fields, and as a file."""
