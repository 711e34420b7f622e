"""The speed peer: PETSc's GMRES with an upper Schur fieldsplit, multigrid for A, and Cahouet-Chabard.

usage: mpiexec -n RANKS python3 fieldsplit.py FOLDER PRESET

FOLDER has A, B, C, f, g and the weighted pressure mass M and Laplacian K, in PETSc's binary format.
Prints the seconds of set-up and solve, to a true Euclidean residual of 1e-8. Loading is not timed.
"""

import json
import sys
import time
from pathlib import Path

from locate import find_petsc4py

if not find_petsc4py():
    sys.exit("This Python has no petsc4py.")

import numpy as np  # noqa: E402
from petsc4py import PETSc  # noqa: E402

from files import load_matrix, load_values  # noqa: E402

HYPRE = "pc_type=hypre " + " ".join(
    f"pc_hypre_boomeramg_{option}" for option in ("coarsen_type=HMIS", "interp_type=ext+i", "P_max=4", "no_CF=true")
)
PRESETS = {
    "aggressive": f"{HYPRE} pc_hypre_boomeramg_agg_nl=1",
    "standard": HYPRE,
    "gamg": "pc_type=gamg pc_gamg_threshold=0 mg_levels_ksp_type=richardson mg_levels_ksp_max_it=1 "
    "mg_levels_pc_type=sor",
}
OUTER = (
    "ksp_type=gmres ksp_pc_side=right ksp_gmres_restart=60 ksp_rtol=1e-8 pc_fieldsplit_type=schur "
    "pc_fieldsplit_schur_fact_type=upper pc_fieldsplit_schur_precondition=a11 "
    "fieldsplit_u_ksp_type=preonly fieldsplit_p_ksp_type=preonly fieldsplit_p_pc_type=none"
)


def configure(prefix: str, options: str) -> None:
    for option in options.split():
        PETSc.Options(prefix).setValue(*option.split("="))


class SchurInverse:
    """Minus the sum of one approximate inverse for each matrix."""

    def __init__(self, matrices: dict) -> None:
        self.terms = []
        for prefix, matrix in matrices.items():
            term = PETSc.PC().create()
            term.setOptionsPrefix(prefix)
            term.setOperators(matrix)
            term.setFromOptions()
            term.setUp()
            self.terms.append(term)
            self.other = matrix.createVecRight()

    def apply(self, _pc: PETSc.PC, r: PETSc.Vec, z: PETSc.Vec) -> None:
        self.terms[0].apply(r, z)
        self.terms[1].apply(r, self.other)
        z.axpby(-1, -1, self.other)


def main(folder: Path, preset: str) -> None:
    A, B, C, M, K = (load_matrix(folder / name) for name in "ABCMK")
    f, g = (load_values(folder / name, [(block.size[0], 1)]) for name, block in (("f", A), ("g", B)))
    # The Laplacian is singular; so little of the mass matrix changes nothing else.
    K.axpy(1, C)
    K.axpy(1e-8, M)
    C.scale(-1)
    whole = PETSc.Mat().createNest([[A, B.transpose(PETSc.Mat())], [B, C]])
    b = PETSc.Vec().createWithArray([*f.array, *g.array])
    x, r = b.duplicate(), b.duplicate()
    configure("", OUTER)
    configure("fieldsplit_u_", PRESETS[preset])
    configure("laplacian_", PRESETS[preset])
    configure("mass_", "pc_type=sor")

    # A virtual machine supplies pages far faster if they were freed a moment ago, as after a real assembly.
    np.ones(200 * b.local_size)

    PETSc.COMM_WORLD.barrier()
    started = time.perf_counter()
    solver = PETSc.KSP().create()
    solver.setOperators(whole)
    solver.pc.setType("fieldsplit")
    velocities, pressures = whole.getNestISs()[0]
    solver.pc.setFieldSplitIS(("u", velocities), ("p", pressures))
    solver.setFromOptions()
    solver.setUp()
    schur = solver.pc.getFieldSplitSubKSP()[1].pc
    schur.setType("python")
    schur.setPythonContext(SchurInverse({"mass_": M, "laplacian_": K}))
    solver.solve(b, x)
    seconds = time.perf_counter() - started

    whole.mult(x, r)
    residual = (r - b).norm() / b.norm()
    if not residual < 1.01e-8:
        sys.exit(f"PETSc stopped at a residual of {residual}.")
    norm_u = x.getSubVector(velocities).norm()
    PETSc.Sys.Print(json.dumps({"seconds": seconds, "iterations": solver.its, "normU": norm_u}))


main(Path(sys.argv[1]), sys.argv[2])
