"""A form for each kind of decision."""
