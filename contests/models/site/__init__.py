"""What the site keeps for itself."""
