"""The contact peer: CVXOPT's sparse interior-point method, on  minimise u'Au/2 - f'u  with  Bu <= g.

usage: python3 interior_point.py FOLDER ITERATIONS supernodal|simplicial

FOLDER has A, B, f and g in PETSc's binary format, and gets u and p as plain doubles. It takes just so many
iterations, so that the benchmark can stop it at the first that meets the benchmark's own measure.
Prints the seconds of the solve. Loading and scaling are not timed.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np
from cvxopt import cholmod, matrix, solvers, spmatrix


def read_vector(path: Path) -> np.ndarray:
    return np.fromfile(path, ">f8", offset=8).astype(float)


def read_entries(path: Path) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The row, the column and the value of each entry that is not zero."""
    _, rows, _, entries = (int(word) for word in np.fromfile(path, ">i4", 4))
    words = np.fromfile(path, ">i4", rows + entries, offset=16).astype(int)
    values = np.fromfile(path, ">f8", offset=16 + 4 * (rows + entries)).astype(float)
    kept = values != 0
    return np.repeat(np.arange(rows), words[:rows])[kept], words[rows:][kept], values[kept]


def main(folder: Path, iterations: int, factorization: str) -> None:
    f, g = read_vector(folder / "f"), read_vector(folder / "g")
    (ai, aj, a), (bi, bj, b) = read_entries(folder / "A"), read_entries(folder / "B")
    # In the problem's own units it needs many more iterations.
    of_u = a[ai == aj] ** -0.5
    of_p = np.bincount(bi, (b * of_u[bj]) ** 2) ** -0.5
    load = np.abs(of_u * f).max()
    lower = ai >= aj
    A = spmatrix((of_u[ai] * a * of_u[aj])[lower], ai[lower], aj[lower], (f.size, f.size))
    B = spmatrix(of_p[bi] * b * of_u[bj], bi, bj, (g.size, f.size))
    cholmod.options["supernodal"] = {"supernodal": 2, "simplicial": 0}[factorization]
    options = {"show_progress": False, "maxiters": iterations, "refinement": 0}
    options.update(abstol=1e-300, reltol=1e-300)

    started = time.perf_counter()
    result = solvers.qp(A, matrix(-of_u * f / load), B, matrix(of_p * g / load), kktsolver="chol2", options=options)
    seconds = time.perf_counter() - started

    (load * of_u * np.ravel(result["x"])).tofile(folder / "u")
    (load * of_p * np.ravel(result["z"])).tofile(folder / "p")
    print(json.dumps({"seconds": seconds}))


main(Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3])
