"""Reads and writes PETSc's binary format. Each rank reads only its own rows, so no rank ever holds a whole matrix."""

import json
import os
from pathlib import Path

import numpy as np
from petsc4py import PETSc

MATRIX_ID, VECTOR_ID = 1211216, 1211214
INTEGER, REAL = np.dtype(">i4"), np.dtype(">f8")


def read(path: Path, kind: np.dtype, offset: int, count: int) -> np.ndarray:
    values = np.fromfile(path, kind, count, offset=offset)
    if len(values) < count:
        raise ValueError(f"{path.name} is cut short. Copy it again.")
    return values.astype(PETSc.IntType if kind == INTEGER else PETSc.ScalarType)


def header(path: Path, class_id: int, count: int) -> list:
    found, *sizes = read(path, INTEGER, 0, count + 1).tolist()
    if found != class_id:
        raise ValueError(f"{path.name} is not in PETSc's binary format. Copy it again.")
    return sizes


def own_rows(size: int, block: int) -> range:
    """An equal share, in whole blocks."""
    rank, ranks = PETSc.COMM_WORLD.rank, PETSc.COMM_WORLD.size
    return range(size // block * rank // ranks * block, size // block * (rank + 1) // ranks * block)


def load_matrix(path: Path, row_block: int = 1, column_block: int = 1) -> PETSc.Mat:
    rows, columns, entries = header(path, MATRIX_ID, 3)
    own = own_rows(rows, row_block)
    lengths_at = 4 * INTEGER.itemsize
    columns_at = lengths_at + rows * INTEGER.itemsize
    values_at = columns_at + entries * INTEGER.itemsize
    lengths = read(path, INTEGER, lengths_at, own.stop)
    first = int(lengths[: own.start].sum())
    starts = np.zeros(len(own) + 1, PETSc.IntType)
    np.cumsum(lengths[own.start:], out=starts[1:])
    indices = read(path, INTEGER, columns_at + first * INTEGER.itemsize, starts[-1])
    values = read(path, REAL, values_at + first * REAL.itemsize, starts[-1])
    sizes = ((len(own), rows), (len(own_rows(columns, column_block)), columns))
    return PETSc.Mat().createAIJ(sizes, (row_block, column_block), csr=(starts, indices, values))


def load_values(path: Path, parts: list) -> PETSc.Vec:
    """A vector made of parts, each given as (size, block). A rank holds its share of each part in turn."""
    header(path, VECTOR_ID, 1)
    pieces, offset = [], 2 * INTEGER.itemsize
    for size, block in parts:
        own = own_rows(size, block)
        pieces.append(read(path, REAL, offset + own.start * REAL.itemsize, len(own)))
        offset += size * REAL.itemsize
    return PETSc.Vec().createWithArray(np.concatenate(pieces))


def save_result(path: Path, parts: list, report: dict) -> None:
    """Writes each part, of which every rank gives its share, as a vector; and then the report, as JSON."""
    wholes = []
    for part in parts:
        shared = PETSc.Vec().createWithArray(part)
        gather, whole = PETSc.Scatter.toZero(shared)
        gather.scatter(shared, whole)
        wholes.append(whole)
    if PETSc.COMM_WORLD.rank > 0:
        return
    unfinished = path.with_suffix(".part")
    with unfinished.open("wb") as file:
        for whole in wholes:
            np.array([VECTOR_ID, whole.size], INTEGER).tofile(file)
            whole.array.real.astype(REAL).tofile(file)
        file.write(json.dumps(report, allow_nan=False).encode())
    os.replace(unfinished, path)
