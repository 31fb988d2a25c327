"""A seeded contest under any rules, with planted faults whose verdicts are known without judging."""

from judging.simulation.contest import simulate
from judging.simulation.truth import FAULT_KINDS, Entrant, Expected, Fault, FaultKind, SimulatedContest

__all__ = ["FAULT_KINDS", "Entrant", "Expected", "Fault", "FaultKind", "SimulatedContest", "simulate"]
