"""A UBN report's verdicts and figures, explained."""
