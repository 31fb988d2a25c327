"""Put a log right for its sender, changing no more of the file than the fault needs."""
