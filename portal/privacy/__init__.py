"""Personal data: the policy, the consents and their withdrawal, for the public, entrants and judges alike."""
