"""Builds PETSc's solver for [A Bᵀ; B −C] from a job's files and options."""

import re
from pathlib import Path
from typing import Callable

import numpy as np
from petsc4py import PETSc

from files import load_matrix, load_values

# Relative to the diagonal. It lets any solver take a singular matrix, and is too small to weaken a preconditioner.
SHIFT = 1e-10


def read_options(path: Path) -> dict:
    text = re.sub("#.*", "", path.read_text(encoding="utf-8-sig"))
    options = (option.split() for option in re.split(r"\s(?=-[a-z])", text))
    return {words[0].lstrip("-"): " ".join(words[1:]) for words in options if words}


def substitute(options: dict, has_package: Callable[[str], bool]) -> list:
    """Replaces what this build of PETSc lacks by what every build has. Returns a warning for each package."""
    warnings = {}
    for name, value in list(options.items()):
        if name.endswith("pc_type") and value == "hypre" and not has_package(value):
            options[name] = "gamg"
            warnings[value] = "This PETSc has no hypre, so GAMG took the place of BoomerAMG."
        if name.endswith("pc_factor_mat_solver_type") and value == "mumps" and not has_package(value):
            del options[name]
            options[name.replace("pc_factor_mat_solver_type", "pc_type")] = "redundant"
            warnings[value] = "This PETSc has no MUMPS, so every rank factorized the whole matrix, without pivoting."
    for name in [name for name in options if any(f"_{package}_" in name for package in warnings)]:
        del options[name]
    return list(warnings.values())


class System:
    """The blocks, and the weights W of the norm. PETSc solves (W K W) y = W b, whose residual has our norm."""

    def __init__(self, folder: Path, job: dict) -> None:
        block = job["blockSize"]
        self.A = load_matrix(folder / "A.petsc", block, block)
        B = load_matrix(folder / "B.petsc", 1, block)
        self.minus_C = load_matrix(folder / "C.petsc")
        self.minus_C.scale(-1)
        self.K = PETSc.Mat().createNest([[self.A, B.transpose(PETSc.Mat())], [B, self.minus_C]])
        parts = [(self.A.size[0], block), (B.size[0], 1)]
        self.b = load_values(folder / "b.petsc", parts)
        self.weights = load_values(folder / "weights.petsc", parts)
        self.primal_size = self.A.local_size[0]
        self.work = self.b.duplicate()
        modes = [load_values(folder / f"mode-{k}.petsc", parts[:1]) for k in range(job["modes"])]
        if modes:
            self.A.setNearNullSpace(PETSc.NullSpace().create(vectors=orthonormal(modes)))
        self.schur_terms = {name: self.load_term(folder, name, job["constantPressure"]) for name in job["schur"]}

    def load_term(self, folder: Path, name: str, constant_pressure: bool) -> PETSc.Mat:
        if name == "identity":
            return self.minus_C  # Only its size is used.
        matrix = load_matrix(folder / f"{name}.petsc")
        if name != "mass":
            diagonal = matrix.getDiagonal()
            diagonal.array = np.where(diagonal.array == 0, 1, (1 + SHIFT) * diagonal.array)
            matrix.setOption(PETSc.Mat.Option.NEW_NONZERO_ALLOCATION_ERR, False)
            matrix.setDiagonal(diagonal)
            if constant_pressure:
                constants = PETSc.NullSpace().create(constant=True)
                matrix.setNullSpace(constants)
                matrix.setTransposeNullSpace(constants)
        return matrix

    def split(self, x: PETSc.Vec) -> list:
        return np.split(x.getArray(readonly=True).copy(), [self.primal_size])

    def mult(self, _matrix: PETSc.Mat, y: PETSc.Vec, product: PETSc.Vec) -> None:
        self.work.pointwiseMult(self.weights, y)
        self.K.mult(self.work, product)
        product.pointwiseMult(self.weights, product)


def orthonormal(vectors: list) -> list:
    basis = []
    for vector in vectors:
        length = vector.norm()
        for earlier in basis:
            vector.axpy(-vector.dot(earlier), earlier)
        if vector.normalize() > 1e-8 * length:
            basis.append(vector)
    return basis


class Weighted:
    """Makes a preconditioner for K into one for W K W. Multigrid needs to see the blocks as they are."""

    def __init__(self, inner: PETSc.PC, weights: PETSc.Vec) -> None:
        self.inner, self.inverses, self.work = inner, weights.copy(), weights.duplicate()
        self.inverses.reciprocal()

    def apply(self, _pc: PETSc.PC, r: PETSc.Vec, z: PETSc.Vec) -> None:
        self.work.pointwiseMult(self.inverses, r)
        self.inner.apply(self.work, z)
        z.pointwiseMult(self.inverses, z)


class SchurSum:
    """Minus the sum of a solve with each matrix, since PETSc's Schur complement is −(B A⁻¹ Bᵀ + C)."""

    def __init__(self, matrices: dict) -> None:
        self.solvers = []
        for name, matrix in matrices.items():
            solver = PETSc.KSP().create()
            solver.setOptionsPrefix(f"fieldsplit_p_{name}_")
            solver.setOperators(matrix)
            solver.setFromOptions()
            solver.setUp()
            self.solvers.append(solver)
        self.term = matrix.createVecLeft()

    def apply(self, _pc: PETSc.PC, r: PETSc.Vec, z: PETSc.Vec) -> None:
        z.zeroEntries()
        for solver in self.solvers:
            solver.solve(r, self.term)
            z.axpy(-1, self.term)


def use_python(pc: PETSc.PC, context: object) -> None:
    pc.setType(PETSc.PC.Type.PYTHON)
    pc.setPythonContext(context)


def set_up(system: System) -> tuple:
    """Returns the solver for the weighted system and, if it has one, its solver for the Schur complement."""
    ksp = PETSc.KSP().create()
    ksp.setFromOptions()
    pc, schur = ksp.getPC(), None
    if pc.getType() != PETSc.PC.Type.FIELDSPLIT:
        whole = system.K.convert(PETSc.Mat.Type.AIJ, PETSc.Mat())
        whole.diagonalScale(system.weights, system.weights)
        ksp.setOperators(whole)
    else:
        pc.setOperators(system.K)
        pc.setFieldSplitIS(*zip(("u", "p"), system.K.getNestISs()[0]))
        pc.setFromOptions()
        pc.setUp()
        primal, schur = pc.getFieldSplitSubKSP()
        primal.setUp()
        use_python(schur.getPC(), SchurSum(system.schur_terms))
        outer = PETSc.PC().create()
        weighted = PETSc.Mat().createPython(system.K.getSizes(), system)
        weighted.setUp()
        outer.setOperators(weighted)
        use_python(outer, Weighted(pc, system.weights))
        ksp.setPC(outer)
    ksp.setUp()
    return ksp, schur
