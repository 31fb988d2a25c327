"""Points and multipliers, groups, places and teams."""
