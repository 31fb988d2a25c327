"""The faults that are planted in simulated logs."""
