"""What earlier releases stored, and the means to try today's code on it."""

RELEASED = "351db54"  # the commit of release 0.1
