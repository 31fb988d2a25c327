"""A results table of an earlier year, as people really save one."""
