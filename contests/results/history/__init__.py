"""What publications add up to over the years: series, seasons, stations and statistics."""
