"""Who answers for personal data, and what people have agreed to."""
