export const PAGE_BYTES = 65_536;
export const MOST_PAGES = 65_536;

/** The one WebAssembly memory that TypeScript, the kernels and every worker thread share. */
export const memory = new WebAssembly.Memory({ initial: 2, maximum: MOST_PAGES, shared: true });
