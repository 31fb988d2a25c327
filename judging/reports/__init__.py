"""A result as it is stored and shown: the standings, and one UBN report for each entry. No personal data."""
