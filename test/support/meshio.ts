import { execFileSync, spawnSync } from 'node:child_process';

/** Debian's own Python, which is the one that its packages serve. */
const PYTHON = '/usr/bin/python3';
const READ_BACK = `
import json, sys, tempfile, meshio
with tempfile.NamedTemporaryFile(suffix=".vtu") as file:
    file.write(sys.stdin.buffer.read())
    file.flush()
    mesh = meshio.read(file.name)
print(json.dumps({
    "points": mesh.points.tolist(),
    "cells": {block.type: block.data.tolist() for block in mesh.cells},
    "pointData": {name: values.tolist() for name, values in mesh.point_data.items()},
    "cellData": {name: blocks[0].tolist() for name, blocks in mesh.cell_data.items()},
}))`;
const mayLackMeshio = !process.env.CI && spawnSync(PYTHON, ['-c', 'import meshio']).status !== 0;

/** What meshio makes of a VTU file. Skips the test where there is no meshio, except in CI. */
export function readWithMeshio(vtu, test) {
  test.skip(mayLackMeshio, `${PYTHON} has no meshio: install python3-meshio.`);
  return JSON.parse(execFileSync(PYTHON, ['-c', READ_BACK], { input: vtu, maxBuffer: 1e8 }).toString());
}
