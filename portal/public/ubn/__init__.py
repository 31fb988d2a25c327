"""A UBN report as a page."""
