import { rgb } from 'd3';
import { bindData, linkProgram, sharedContext } from '../field/webgl.ts';
import type { Projection } from './orbit.ts';
import type { Plane } from './slice.ts';

export interface Walls {
  /** As in `Hull.parts`. A triangle in several of them takes the colour of the last. */
  parts: { corners: Float32Array; colour: string }[];
  /** Whether to leave out the walls between the viewer and the fluid. */
  open: boolean;
  /** The colour of the triangles' edges. */
  edges: string;
  /** Draws only what lies on one side of a plane: above it for 1, and below it for -1. */
  beyond?: Plane & { side: number };
}

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 point;
uniform vec3 centre;
uniform mat3 turn;
uniform vec3 stretch;
uniform vec2 shift;
uniform vec4 plane;
out vec3 seen;
out vec3 corner;
out float height;

void main() {
  seen = (point - centre) * turn;
  corner = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));
  height = dot(plane, vec4(seen, 1.0));
  gl_Position = vec4(seen * stretch + vec3(shift, 0.0), 1.0);
}`;

/** Edges are found pixel by pixel, and fade where they would crowd out the colour. */
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
in vec3 seen;
in vec3 corner;
in float height;
uniform vec4 fill;
uniform vec4 ink;
uniform float ratio;
out vec4 colour;

void main() {
  vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
  vec3 lit = fill.rgb * (0.66 + 0.34 * abs(dot(normal, normalize(vec3(-0.3, 0.55, 0.8)))));
  vec3 slope = max(sqrt(dFdx(corner) * dFdx(corner) + dFdy(corner) * dFdy(corner)), 1e-9);
  vec3 pixels = abs(corner) / slope;
  float line = clamp(0.4 * ratio + 0.5 - min(pixels.x, min(pixels.y, pixels.z)), 0.0, 1.0);
  line *= 1.0 - 0.8 * smoothstep(0.08, 0.4, ratio * (slope.x + slope.y + slope.z) / 3.0);
  colour = vec4(mix(lit, ink.rgb, line * ink.a), 1.0);
  if (height < 0.0) discard;
}`;

const context = sharedContext({ antialias: true, depth: true }, (gl) => {
  const program = linkProgram(gl, VERTEX_SHADER, FRAGMENT_SHADER);
  return program && { gl, program };
});

/** Returns false if this machine can't draw them. */
export function drawWalls(target: CanvasRenderingContext2D, view: Projection, walls: Walls): boolean {
  const { gl, program } = context() ?? {};
  if (!gl || !program) return false;
  const { width, height } = target.canvas;
  if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
  gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  gl.enable(gl.DEPTH_TEST);
  gl.depthFunc(gl.LEQUAL);
  gl.enable(gl.CULL_FACE);
  gl.cullFace(walls.open ? gl.FRONT : gl.BACK);
  gl.useProgram(program);

  const uniform = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(program, name);
  const setColour = (name: string, colour: string): void => {
    const { r, g, b, opacity } = rgb(colour);
    gl.uniform4f(uniform(name), r / 255 || 0, g / 255 || 0, b / 255 || 0, opacity);
  };
  // The shaders work in a ball of radius 1, so that no choice of units can overflow them.
  const { centre, radius, right, up, toward } = view;
  const reach = 2 * view.scale * radius;
  gl.uniform3f(uniform('centre'), ...centre);
  gl.uniformMatrix3fv(
    uniform('turn'),
    false,
    [...right, ...up, ...toward].map((entry) => entry / radius),
  );
  gl.uniform3f(uniform('stretch'), reach / view.width, reach / view.height, -0.99);
  gl.uniform2f(uniform('shift'), (2 * view.left) / view.width - 1, 1 - (2 * view.top) / view.height);
  const { axis, position, side } = walls.beyond ?? { axis: 0, position: 0, side: 0 };
  // A wall in the plane itself counts as on neither side.
  const offset = (side * (centre[axis] - position)) / radius - 1e-4 * Math.abs(side);
  gl.uniform4f(uniform('plane'), side * right[axis], side * up[axis], side * toward[axis], offset);
  gl.uniform1f(uniform('ratio'), width / view.width);
  setColour('ink', walls.edges);

  gl.enableVertexAttribArray(0);
  for (const { corners, colour } of walls.parts) {
    setColour('fill', colour);
    bindData(gl, gl.ARRAY_BUFFER, corners);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
    gl.drawArrays(gl.TRIANGLES, 0, corners.length / 3);
  }
  target.drawImage(gl.canvas, 0, 0, view.width, view.height);
  return true;
}
