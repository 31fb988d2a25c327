"""What is kept beside a log that was handed in."""
