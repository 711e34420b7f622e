import { range, rgb } from 'd3';
import type { Surface } from '../../../../nodes/views.ts';
import type { Frame } from './camera.ts';
import { colourAt, type ColourScale } from './scale.ts';
import { FIELD_SHADER, INK_SHADER, VERTEX_SHADER } from './shaders.ts';
import type { Shading } from './shading.ts';

export interface Layers {
  surface: Surface;
  /** A field, or the plain colour of a bare mesh. */
  fill: { shading: Shading; scale: ColourScale; contours?: string } | string;
  /** The colour of the mesh's edges, if they are drawn. */
  edges?: string;
}

const COLOURS = 256;

/** Browsers allow a page only a few WebGL contexts, so all panels draw in this one and copy the picture out. */
class Gpu {
  readonly gl: WebGL2RenderingContext;
  private readonly fieldProgram: WebGLProgram;
  private readonly inkProgram: WebGLProgram;
  /** A buffer is collected with the array that it mirrors. */
  private readonly buffers = new WeakMap<Float32Array | Uint32Array, WebGLBuffer>();
  private loadedScale?: ColourScale;

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    this.fieldProgram = this.link(FIELD_SHADER);
    this.inkProgram = this.link(INK_SHADER);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  draw(target: CanvasRenderingContext2D, frame: Frame, { surface, fill, edges }: Layers): void {
    const { gl } = this;
    const { width, height } = target.canvas;
    if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT);

    gl.disable(gl.BLEND);
    if (typeof fill === 'string') {
      this.use(this.inkProgram, frame, fill, [surface.points]);
      this.drawElements(gl.TRIANGLES, surface.triangles);
    } else {
      const { shading, scale, contours } = fill;
      const program = this.fieldProgram;
      this.use(program, frame, contours ?? 'transparent', [shading.points, shading.fill, shading.smooth]);
      this.load(scale);
      const step = scale.step || Infinity;
      gl.uniform2f(
        gl.getUniformLocation(program, 'levels'),
        (scale.low / step) % 1,
        (scale.high - scale.low) / step,
      );
      gl.uniform1f(gl.getUniformLocation(program, 'ratio'), width / frame.width);
      this.drawElements(gl.TRIANGLES, shading.triangles);
    }
    if (edges) {
      gl.enable(gl.BLEND);
      this.use(this.inkProgram, frame, edges, [surface.points]);
      this.drawElements(gl.LINES, surface.edges);
    }
    target.drawImage(gl.canvas, 0, 0, frame.width, frame.height);
  }

  private link(fragmentShader: string): WebGLProgram {
    const { gl } = this;
    const program = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, VERTEX_SHADER],
      [gl.FRAGMENT_SHADER, fragmentShader],
    ] as const) {
      const shader = gl.createShader(type);
      if (!shader) continue;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    return program;
  }

  get works(): boolean {
    const { gl } = this;
    return [this.fieldProgram, this.inkProgram].every((each) => gl.getProgramParameter(each, gl.LINK_STATUS));
  }

  private use(program: WebGLProgram, frame: Frame, ink: string, attributes: Float32Array[]): void {
    const { gl } = this;
    gl.useProgram(program);
    const [x, y] = [Math.fround(frame.x), Math.fround(frame.y)];
    const [across, up] = [(2 * frame.scale) / frame.width, (2 * frame.scale) / frame.height];
    gl.uniform2f(gl.getUniformLocation(program, 'origin'), x, y);
    gl.uniform2f(gl.getUniformLocation(program, 'stretch'), across, up);
    gl.uniform2f(gl.getUniformLocation(program, 'shift'), (x - frame.x) * across, (y - frame.y) * up);
    const { r, g, b, opacity } = rgb(ink);
    gl.uniform4f(gl.getUniformLocation(program, 'ink'), r / 255 || 0, g / 255 || 0, b / 255 || 0, opacity);
    for (const location of [0, 1, 2]) gl.disableVertexAttribArray(location);
    attributes.forEach((values, location) => {
      this.bind(gl.ARRAY_BUFFER, values);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, location === 0 ? 2 : 1, gl.FLOAT, false, 0, 0);
    });
  }

  private load(scale: ColourScale): void {
    if (scale === this.loadedScale) return;
    this.loadedScale = scale;
    const { gl } = this;
    const bytes = range(COLOURS).flatMap((index) => {
      const { r, g, b } = rgb(colourAt(scale, index / (COLOURS - 1)));
      return [r, g, b, 255];
    });
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.RGBA,
      COLOURS,
      1,
      0,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      Uint8Array.from(bytes),
    );
  }

  private drawElements(mode: GLenum, indices: Uint32Array): void {
    this.bind(this.gl.ELEMENT_ARRAY_BUFFER, indices);
    this.gl.drawElements(mode, indices.length, this.gl.UNSIGNED_INT, 0);
  }

  private bind(target: GLenum, data: Float32Array | Uint32Array): void {
    const { gl } = this;
    const known = this.buffers.get(data);
    const buffer = known ?? gl.createBuffer();
    gl.bindBuffer(target, buffer);
    if (known) return;
    gl.bufferData(target, data, gl.STATIC_DRAW);
    this.buffers.set(data, buffer);
  }
}

/** Null once WebGL has proved to be missing. */
let shared: Gpu | null | undefined;

/** Draws the colours and the mesh, or returns false if this machine can't. A lost context is replaced. */
export function drawLayers(target: CanvasRenderingContext2D, frame: Frame, layers: Layers): boolean {
  if (shared === undefined || shared?.gl.isContextLost()) {
    // Smoothing edges would let a fine mesh's extrapolated values speckle it, and costs much in software.
    const gl = document.createElement('canvas').getContext('webgl2', { antialias: false, depth: false });
    const gpu = gl && new Gpu(gl);
    // After a loss the driver may need a moment, so the lost context is kept as a reason to try again.
    shared = gpu?.works ? gpu : (shared ?? null);
  }
  if (!shared || shared.gl.isContextLost()) return false;
  shared.draw(target, frame, layers);
  return true;
}
