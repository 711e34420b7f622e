"""Finds petsc4py. Importing this module does not start MPI."""

import glob
import importlib.util
import os
import sys

DEBIAN_BUILDS = "/usr/lib/petscdir/*/*-real"


def find_petsc4py() -> bool:
    """Makes petsc4py importable, and tells whether that could be done."""
    # Without its -dev package, Debian's PETSc lacks the link through which Debian's Python finds it.
    if importlib.util.find_spec("petsc4py") is None and sys.base_prefix == "/usr":
        for build in sorted(glob.glob(DEBIAN_BUILDS), reverse=True):
            packages = os.path.join(build, "lib", "python3", "dist-packages")
            if os.path.isdir(os.path.join(packages, "petsc4py")):
                os.environ["PETSC_DIR"] = build
                sys.path.append(packages)
                break
    return all(importlib.util.find_spec(name) for name in ("petsc4py", "numpy"))
