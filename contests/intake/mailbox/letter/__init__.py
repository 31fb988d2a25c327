"""What one letter holds."""
