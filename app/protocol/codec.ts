/**
 * Plain data and typed arrays, to bytes and back. Unlike JSON it keeps NaN and the infinities, sends typed arrays as
 * they are, and sends an object that is used twice only once. Recorded runs are stored in this form too.
 *
 * The bytes are the length of a JSON header (32 bits, little-endian), the header, and then the typed arrays, each at a
 * multiple of eight. The header is `[root, entries]`, with one entry for each array, object and typed array.
 */

const TYPED_ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};
type TypedName = keyof typeof TYPED_ARRAYS;
const TYPED_NAMES = Object.keys(TYPED_ARRAYS) as TypedName[];

/** A value that JSON has; `[3]`, the entry of that index; `['NaN']`, a number that JSON lacks; or `[]`, undefined. */
type Slot = null | boolean | number | string | [number] | [string] | [];
type Entry = ['array', Slot[]] | ['object', [string, Slot][]] | [TypedName, offset: number, length: number];

const LENGTH_BYTES = 4;
const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export function encode(root: unknown): Uint8Array<ArrayBuffer> {
  const indices = new Map<object, number>();
  const chunks: { offset: number; bytes: Uint8Array }[] = [];
  let binaryBytes = 0;

  function slotOf(value: unknown): Slot {
    if (value === undefined) return [];
    if (value === null || typeof value === 'boolean' || typeof value === 'string') return value;
    if (typeof value === 'number') return Number.isFinite(value) ? value : [String(value)];
    if (typeof value !== 'object') throw new TypeError(`A ${typeof value} cannot be sent.`);
    const index = indices.get(value) ?? indices.size;
    indices.set(value, index);
    return [index];
  }

  function entryOf(value: object): Entry {
    if (Array.isArray(value)) return ['array', Array.from(value, slotOf)];
    const name = TYPED_NAMES.find((candidate) => value instanceof TYPED_ARRAYS[candidate]);
    if (name) {
      const { buffer, byteOffset, byteLength, length } = value as Uint8Array;
      const offset = binaryBytes;
      chunks.push({ offset, bytes: new Uint8Array(buffer, byteOffset, byteLength) });
      binaryBytes += aligned(byteLength);
      return [name, offset, length];
    }
    const tag = Object.prototype.toString.call(value);
    if (tag !== '[object Object]') throw new TypeError(`An ${tag} cannot be sent.`);
    const present = Object.entries(value).filter(([, item]) => item !== undefined);
    return ['object', present.map(([key, item]) => [key, slotOf(item)])];
  }

  const rootSlot = slotOf(root);
  // The iterator also visits the objects that `entryOf` finds along the way.
  const entries = Array.from(indices.keys(), entryOf);
  const header = new TextEncoder().encode(JSON.stringify([rootSlot, entries]));
  const start = aligned(LENGTH_BYTES + header.length);
  const message = new Uint8Array(start + binaryBytes);
  new DataView(message.buffer).setUint32(0, header.length, true);
  message.set(header, LENGTH_BYTES);
  for (const { offset, bytes } of chunks) message.set(bytes, start + offset);
  return message;
}

/** The typed arrays of the result may share memory with `message`. Throws if it did not come from `encode`. */
export function decode(message: Uint8Array): unknown {
  const ownsItsBuffer = message.byteLength === message.buffer.byteLength;
  // A part of a larger buffer may be misaligned, and would let a false length reach its neighbours.
  const buffer = (ownsItsBuffer ? message : new Uint8Array(message)).buffer as ArrayBuffer;
  const headerBytes = new DataView(buffer).getUint32(0, true);
  const header = new TextDecoder().decode(new Uint8Array(buffer, LENGTH_BYTES, headerBytes));
  const [root, entries] = JSON.parse(header) as [Slot, Entry[]];
  const start = aligned(LENGTH_BYTES + headerBytes);

  const objects = entries.map((entry): object => {
    if (entry[0] === 'array') return [];
    if (entry[0] === 'object') return {};
    const [name, offset, length] = entry;
    if (!TYPED_NAMES.includes(name)) throw new TypeError(`'${name}' is not a kind of entry.`);
    return new TYPED_ARRAYS[name](buffer, start + offset, length);
  });

  function valueOf(slot: Slot): unknown {
    if (!Array.isArray(slot)) return slot;
    if (slot.length === 0) return undefined;
    return typeof slot[0] === 'string' ? Number(slot[0]) : objects[slot[0]];
  }

  entries.forEach((entry, index) => {
    if (entry[0] === 'array') for (const slot of entry[1]) (objects[index] as unknown[]).push(valueOf(slot));
    if (entry[0] !== 'object') return;
    for (const [key, slot] of entry[1]) {
      // Defined and not assigned, since a node may be named `__proto__`.
      Object.defineProperty(objects[index], key, {
        value: valueOf(slot),
        enumerable: true,
        writable: true,
        configurable: true,
      });
    }
  });
  return valueOf(root);
}
