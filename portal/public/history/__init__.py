"""Pages that look beyond one result: a series, a station, and a contest in figures."""
