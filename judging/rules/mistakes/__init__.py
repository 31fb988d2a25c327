"""What is wrong in a rules file, and where."""
