"""Choosing a solver, and holding one to the other."""

from sweep.analysis.frames.batched import BatchedSolver
from sweep.analysis.frames.model import EndForces, Frames, Solver
from sweep.errors import SolverError, unknown_choice
from sweep.text import text

SOLVERS = ("auto", "anastruct", "batched")
AGREEMENT = 1e-4


def search_solver(name: str) -> Solver:
    """The solver that does the searching under this name."""
    if name not in SOLVERS:
        raise unknown_choice("solver", name, SOLVERS)
    if name != "anastruct":
        return BatchedSolver()
    # anastruct loads scipy and pyplot, which takes longer than a whole lookup.
    from sweep.analysis.frames.anastruct_solver import AnastructSolver

    return AnastructSolver()


class ConfirmingSolver:
    """Solves with the batched solver, and stops unless anastruct agrees."""

    free_batch = 1

    def __init__(self) -> None:
        self.largest_difference = 0.0

    def solve(self, frames: Frames) -> EndForces:
        forces = search_solver("batched").solve(frames)
        differences = forces.difference(search_solver("anastruct").solve(frames), frames)
        worst = int(differences.argmax())
        if not differences[worst] <= AGREEMENT:
            raise SolverError(
                text(
                    "The batched solver and anastruct differ by {worst:.2g}, more than "
                    "{agreement:g}, on a frame with spans {spans} m. No result is given. "
                    "Please report this, with the inputs.",
                    worst=differences[worst],
                    agreement=AGREEMENT,
                    spans=frames.spans[:, worst].tolist(),
                )
            )
        self.largest_difference = max(self.largest_difference, float(differences[worst]))
        return forces
