"""Who takes part in a simulated contest."""
