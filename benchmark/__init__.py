"""`./run benchmark`: speed and memory on simulated contests. docs/performance.md has the figures."""
