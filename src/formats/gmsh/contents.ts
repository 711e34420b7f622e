import { NumberList } from '../number-list.ts';
import type { Scanner } from '../scanner.ts';
import type { ElementType, Family } from './element-types.ts';
import type { Values } from './values.ts';

/** Reads what stands between `$Name` and `$EndName`. */
export type Section = (values: Values, contents: Contents) => void;

/** Elements of one type that are in the same physical groups. */
export interface Block extends ElementType {
  readonly groups: readonly number[];
  /** The corners of each element, as places in `Contents.coordinates`. */
  readonly corners: NumberList<Int32Array>;
}

/** What a file holds, in the same form for every version. */
export class Contents {
  /** x, y and z for each node. */
  readonly coordinates = new NumberList(Float64Array);
  readonly names: { dimension: number; tag: number; name: string }[] = [];
  readonly blocks: Block[] = [];
  /** The physical groups of each entity, by `entityKey`. */
  readonly entities = new Map<string, number[]>();
  private readonly scanner: Scanner;
  /** By tag: the node's place, plus 1. Tags are nearly always small, and an array is far faster than a map. */
  private readonly smallTags: Int32Array;
  private readonly largeTags = new Map<number, number>();

  constructor(scanner: Scanner) {
    this.scanner = scanner;
    this.smallTags = new Int32Array(scanner.bytes.length >> 3);
  }

  /** Reads a node's three coordinates. */
  readNode(tag: number, values: Values): void {
    const { coordinates } = this;
    const known = this.placeOf(tag);
    for (let axis = 0; axis < 3; axis++) {
      const value = values.real('a coordinate');
      if (known < 0) coordinates.push(value);
      else if (value !== coordinates.get(3 * known + axis)) {
        this.scanner.fail(`node ${tag} is given twice, in different places. Export the mesh again.`);
      }
    }
    if (known >= 0) return;
    if (this.isSmall(tag)) this.smallTags[tag] = coordinates.length / 3;
    else this.largeTags.set(tag, coordinates.length / 3);
  }

  addBlock({ family, nodes }: ElementType, groups: readonly number[]): Block {
    const block = { family, nodes, groups, corners: new NumberList(Int32Array) };
    this.blocks.push(block);
    return block;
  }

  /** Reads an element's nodes, and keeps its corners. */
  readElement({ family, nodes, corners }: Block, values: Values, kind: 'int' | 'size'): void {
    for (let k = 0; k < nodes; k++) {
      const tag = kind === 'int' ? values.int('the tag of a node') : values.size('the tag of a node');
      if (k < family.corners) corners.push(this.cornerOf(family, tag));
    }
  }

  private cornerOf(family: Family, tag: number): number {
    const place = this.placeOf(tag);
    if (place >= 0) return place;
    return this.scanner.fail(
      `a ${family.name} has node ${tag}, which $Nodes does not list. Export the mesh again.`,
    );
  }

  private placeOf(tag: number): number {
    return (this.isSmall(tag) ? this.smallTags[tag] : (this.largeTags.get(tag) ?? 0)) - 1;
  }

  private isSmall(tag: number): boolean {
    return tag >= 0 && tag < this.smallTags.length;
  }
}

export function entityKey(dimension: number, tag: number): string {
  return `${dimension} ${tag}`;
}
