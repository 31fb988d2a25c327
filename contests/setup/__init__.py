"""The contest, its rules, panel, roles and applications."""
