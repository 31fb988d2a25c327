"""Papers for the judges to hand in. They have every name, whatever the public may see."""
