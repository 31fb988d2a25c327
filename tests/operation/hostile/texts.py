"""The hostile text. Each place gets its own numbered copy, so a fault names the place that it came from."""

import re

# A formula, a way out of an attribute, markup, template syntax; then a line break, a path, and more syntax.
MARKUP = "\"'><zz>{{7*7}}"
NUMBER = "[0-9A-F]{2}"
_REST = "\r\nZz: /../..\\{%zz%}%(z)s{z}"


class Texts:
    def __init__(self):
        self.places = []

    def __call__(self, place, room=None, line_break="\r\n"):
        """Where a line break would end the value, or is refused, ask for another kind."""
        if place not in self.places:
            self.places.append(place)
            assert len(self.places) <= 256, "the numbers need a third digit"
        return f"=Q{self.places.index(place):02X}{MARKUP}{_REST}".replace("\r\n", line_break)[:room].strip()

    def one_line(self, place, room=None):
        return self(place, room, "\u2028")

    def places_in(self, text):
        numbers = {int(number, 16) for number in re.findall(rf"=Q({NUMBER})(?!\w)", text, re.IGNORECASE)}
        return {self.places[number] for number in numbers if number < len(self.places)}
