"""Find the log at fault: stretches in which several partners agree with each other against what it says of itself.

`aspects` lists what a log says of itself, `guesses` the corrections that might explain a disagreement, `passages`
says where to look, `stretches` picks the simplest account of one log, `blame` settles it between logs, and `remedies`
turns it into decisions.
"""
