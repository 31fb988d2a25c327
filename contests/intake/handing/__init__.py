"""What surrounds handing a log in: its mends, a coach's logs, a competing version, the logs still missing."""
