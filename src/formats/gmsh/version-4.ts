/** Version 4.1 lists nodes and elements by entity (point, curve, surface or volume), and gives entities the groups. */
import { NumberList } from '../number-list.ts';
import { entityKey, type Contents, type Section } from './contents.ts';
import { elementType } from './element-types.ts';
import { skipValues, type Values } from './values.ts';

export const VERSION_4 = new Map<string, Section>([
  ['Entities', (values, contents) => readEntities(values, contents, false)],
  ['PartitionedEntities', readPartitionedEntities],
  ['Nodes', readNodes],
  ['Elements', readElements],
]);

function readEntities(values: Values, contents: Contents, partitioned: boolean): void {
  const counts = [0, 1, 2, 3].map(() => values.size('a number of entities'));
  counts.forEach((count, dimension) => {
    for (let k = 0; k < count; k++) {
      const tag = values.int('the tag of an entity');
      const parentDimension = partitioned ? readParent(values) : dimension;
      skipValues(values, 'real', dimension === 0 ? 3 : 6, 'a coordinate');
      // A minus sign only reverses the entity.
      const groups = readTags(values, 'a physical group').map(Math.abs);
      if (dimension > 0) readTags(values, 'a bounding entity');
      // The seam between two partitions may carry the groups of the surface or volume that it cuts.
      if (parentDimension === dimension) contents.entities.set(entityKey(dimension, tag), groups);
    }
  });
}

function readPartitionedEntities(values: Values, contents: Contents): void {
  values.size('the number of partitions');
  skipValues(values, 'int', 2 * values.size('the number of ghost entities'), 'a ghost entity');
  readEntities(values, contents, true);
}

/** Returns the dimension of the entity that this one is a part of. */
function readParent(values: Values): number {
  const dimension = values.int('the dimension of an entity');
  values.int('the tag of an entity');
  readTags(values, 'a partition');
  return dimension;
}

function readTags(values: Values, what: string): number[] {
  const tags: number[] = [];
  for (let left = values.size('a number of tags'); left > 0; left--) tags.push(values.int(what));
  return tags;
}

function readBlockCount(values: Values): number {
  const blocks = values.size('the number of blocks');
  skipValues(values, 'size', 3, 'a total, or the least or greatest tag');
  return blocks;
}

function readNodes(values: Values, contents: Contents): void {
  for (let blocks = readBlockCount(values); blocks > 0; blocks--) {
    const dimension = values.int('the dimension of an entity');
    values.int('the tag of an entity');
    const parameters = values.int('0, or 1 for parametric nodes') === 0 ? 0 : dimension;
    const tags = new NumberList(Float64Array);
    for (let left = values.size('a number of nodes'); left > 0; left--)
      tags.push(values.size('the tag of a node'));
    for (let k = 0; k < tags.length; k++) {
      contents.readNode(tags.get(k), values);
      skipValues(values, 'real', parameters, 'a parametric coordinate');
    }
  }
}

function readElements(values: Values, contents: Contents): void {
  for (let blocks = readBlockCount(values); blocks > 0; blocks--) {
    const entity = entityKey(values.int('the dimension of an entity'), values.int('the tag of an entity'));
    const type = elementType(values.int('the type of an element'), values.scanner);
    const block = contents.addBlock(type, contents.entities.get(entity) ?? []);
    for (let left = values.size('a number of elements'); left > 0; left--) {
      values.size('the tag of an element');
      contents.readElement(block, values, 'size');
    }
  }
}
