"""The Russian catalogues: compiling them, and checking them against the source."""
