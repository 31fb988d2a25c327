"""The parts of a header, in any format."""
