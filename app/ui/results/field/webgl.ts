type Gl = WebGL2RenderingContext;

/**
 * Browsers allow a page only a few WebGL contexts, so all panels of a kind draw in one and copy the picture out. The
 * function returned gives what `prepare` made of it, or nothing if this machine has no WebGL.
 * A lost context is replaced.
 */
export function sharedContext<T extends { gl: Gl }>(
  attributes: WebGLContextAttributes,
  prepare: (gl: Gl) => T | undefined,
): () => T | undefined {
  /** Null once WebGL has proved to be missing. */
  let shared: T | null | undefined;
  return () => {
    if (shared === undefined || shared?.gl.isContextLost()) {
      const gl = document.createElement('canvas').getContext('webgl2', attributes);
      // After a loss the driver may need a moment, so the lost context is kept as a reason to try again.
      shared = (gl && prepare(gl)) ?? shared ?? null;
    }
    return shared && !shared.gl.isContextLost() ? shared : undefined;
  };
}

/** Nothing if the driver refuses the shaders. */
export function linkProgram(gl: Gl, vertexShader: string, fragmentShader: string): WebGLProgram | undefined {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertexShader],
    [gl.FRAGMENT_SHADER, fragmentShader],
  ] as const) {
    const shader = gl.createShader(type);
    if (!shader) return undefined;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return gl.getProgramParameter(program, gl.LINK_STATUS) ? program : undefined;
}

/** A buffer is collected with the array that it mirrors. */
const mirrors = new WeakMap<Gl, WeakMap<ArrayBufferView, WebGLBuffer>>();

/** Binds the buffer that holds `data`, which is sent to the graphics card only the first time. */
export function bindData(gl: Gl, target: GLenum, data: Float32Array | Uint32Array): void {
  const buffers = mirrors.get(gl) ?? new WeakMap<ArrayBufferView, WebGLBuffer>();
  mirrors.set(gl, buffers);
  const known = buffers.get(data);
  const buffer = known ?? gl.createBuffer();
  gl.bindBuffer(target, buffer);
  if (known) return;
  gl.bufferData(target, data, gl.STATIC_DRAW);
  buffers.set(data, buffer);
}
