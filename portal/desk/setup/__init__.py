"""Before the contest: its rules and its panel."""
