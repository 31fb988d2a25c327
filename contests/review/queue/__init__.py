"""The review as a queue: what needs a person, in the order of what it would change."""
