"""Choosing a solver, and holding one to the other."""

from sweep.analysis.frames.batched import BatchedSolver
from sweep.analysis.frames.model import EndForces, Frames, Solver
from sweep.errors import InputError, SolverError, suggestion

SOLVERS = ("auto", "anastruct", "batched")
AGREEMENT = 1e-4


def search_solver(name: str) -> Solver:
    """The solver that does the searching under this name."""
    if name not in SOLVERS:
        raise InputError(
            f"solver = {name!r} is unknown. Allowed: "
            f"{', '.join(SOLVERS)}.{suggestion(name, SOLVERS)}"
        )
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
                f"The batched solver and anastruct differ by {differences[worst]:.2g}, more than "
                f"{AGREEMENT:g}, on a frame with spans {frames.spans[:, worst].tolist()} m. "
                "No result is given. Please report this, with the inputs."
            )
        self.largest_difference = max(self.largest_difference, float(differences[worst]))
        return forces
