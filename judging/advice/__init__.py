"""What people should look at: in one log alone, and after a run. None of it changes a score."""
