"""Runs a solver until the true residual meets the tolerance, and keeps the history."""

import math
import time
from typing import Optional

from petsc4py import PETSc

from solver import System

Reason = PETSc.KSP.ConvergedReason
# These form their iterate only at a restart. Their own norm is ours, but for rounding.
GMRES_TYPES = {"gmres", "fgmres", "lgmres"}
# Uzawa Studio recomputes the residual with other rounding.
MARGIN = 0.99
# As Uzawa Studio's own solves do, it goes on until the residual is also within so many tolerances of the flow's size.
FLOW_SLACK = 100
ROUNDING = 2e-15
MOST_GROWTH = 1e10
LEAST_GAIN = 0.999
NEAR_ROUNDING = 1e-12


class Iteration:
    """Solves for one correction after another, each from the true residual, so that no drift can end it early."""

    def __init__(self, system: System, stop: dict, started: float) -> None:
        self.system, self.stop, self.started = system, stop, started
        self.y, self.correction, self.r, self.work, self.product = (system.b.duplicate() for _ in range(5))
        self.y.zeroEntries()
        self.b = system.b * system.weights
        self.reference = self.b.norm() or 1
        self.b.scale(1 / self.reference)
        self.history = []
        self.first = 0
        self.goal = MARGIN * stop["tolerance"]
        self.best, self.best_at = math.inf, 0

    def run(self, ksp: PETSc.KSP, schur: Optional[PETSc.KSP]) -> str:
        """Returns PETSc's name for why its last solve ended."""
        ksp.setTolerances(max_it=self.stop["maxIterations"])
        ksp.setConvergenceTest(self.watch_whole)
        if schur and ksp.getType() == "preonly" and schur.getType() != "preonly":
            schur.setTolerances(max_it=self.stop["maxIterations"])
            schur.setConvergenceTest(self.watch_schur)
        before = math.inf
        going = self.record(0, *self.measure(self.y, self.r))
        while going and self.history[-1]["residual"] < before:
            self.first, before = len(self.history) - 1, LEAST_GAIN * self.history[-1]["residual"]
            ksp.solve(self.r, self.correction)
            self.work.waxpy(1, self.y, self.correction)
            sizes = self.measure(self.work, self.r)
            if not math.isfinite(sizes[0]):
                del self.history[self.first + 1:]
                return "DIVERGED_NANORINF"
            self.work.copy(self.y)
            self.aim_at_flow()
            going = self.record(max(len(self.history) - 1 - self.first, 1), *sizes)
        return next(name for name, value in vars(Reason).items() if value == ksp.getConvergedReason())

    def aim_at_flow(self) -> None:
        """A load that the pressure alone balances can meet the tolerance before u has one correct digit."""
        if self.stop["norm"] == "scaled":
            flow = self.block_norms(self.y)[0] + self.block_norms(self.b)[1]
            self.goal = MARGIN * max(self.stop["tolerance"] * min(FLOW_SLACK * flow, 1), ROUNDING)

    def block_norms(self, x: PETSc.Vec) -> list:
        return [PETSc.Vec().createWithArray(part).norm() for part in self.system.split(x)]

    def solution(self) -> list:
        return self.system.split(self.y * self.system.weights * self.reference)

    def measure(self, y: PETSc.Vec, r: PETSc.Vec) -> tuple:
        """Makes r the true residual. Returns its norm, and those of its two blocks."""
        self.system.mult(None, y, r)
        r.aypx(-1, self.b)
        primal, dual = self.block_norms(r)
        return math.hypot(primal, dual), primal, dual

    def watch_whole(self, ksp: PETSc.KSP, step: int, norm: float) -> int:
        if ksp.getType() in GMRES_TYPES and ksp.getNormType() == PETSc.KSP.NormType.UNPRECONDITIONED:
            return self.reason(step, norm)
        ksp.buildSolution(self.work)
        self.work.axpy(1, self.y)
        return self.reason(step, *self.measure(self.work, self.product))

    def watch_schur(self, ksp: PETSc.KSP, step: int, _norm: float) -> int:
        """With u solved for, the residual of the Schur complement's equation is that of the whole system."""
        r = ksp.buildResidual()
        r.array *= self.system.weights.getArray(readonly=True)[self.system.primal_size:]
        norm = r.norm()
        return Reason.CONVERGED_ATOL if step == 0 and norm <= self.goal else self.reason(step, norm)

    def reason(self, step: int, *sizes: float) -> int:
        if not math.isfinite(sizes[0]):
            return Reason.DIVERGED_NANORINF
        return Reason.ITERATING if step == 0 or self.record(step, *sizes) else Reason.CONVERGED_ITS

    def record(self, step: int, residual: float, primal: Optional[float] = None, dual: Optional[float] = None) -> bool:
        """Notes a step of the current solve, in place of an earlier note of it. Tells whether to go on."""
        done = self.first + step
        seconds = time.perf_counter() - self.started
        self.history[done:] = [{"residual": residual, "primal": primal, "dual": dual, "seconds": seconds}]
        PETSc.Sys.Print(f"iteration {done} residual {residual:.6e}")
        if residual < LEAST_GAIN * self.best:
            self.best, self.best_at = residual, done
        patience = 20 if self.best < NEAR_ROUNDING else max(200, self.best_at)
        unfinished = self.goal < residual <= MOST_GROWTH
        return unfinished and done < self.stop["maxIterations"] and done - self.best_at < patience
