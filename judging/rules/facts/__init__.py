"""The facts of a contact and of an entrant, which conditions, points, multipliers and tables all draw on."""
