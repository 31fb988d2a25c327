"""Publishing, sport ranks and bundles."""
