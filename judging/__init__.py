"""The engine: log bytes, rules and judges' decisions in, the same result out every time."""
