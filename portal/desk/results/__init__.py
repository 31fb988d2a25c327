"""Sport ranks and documents."""
