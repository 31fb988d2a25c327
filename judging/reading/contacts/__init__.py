"""The parts of one contact, in any format."""
