/** Version 2 lists elements one by one, each with its group. One in several groups is listed once for each. */
import type { Block, Contents, Section } from './contents.ts';
import { elementType } from './element-types.ts';
import { skipValues, type Values } from './values.ts';

export const VERSION_2 = new Map<string, Section>([
  ['Nodes', (values, contents) => readNodes(values, contents, false)],
  ['ParametricNodes', (values, contents) => readNodes(values, contents, true)],
  ['Elements', readElements],
]);

/** A line of text, even in a binary file. */
function readCount({ scanner }: Values, what: string): number {
  const count = scanner.integer(what);
  scanner.restOfLine();
  return count;
}

function readNodes(values: Values, contents: Contents, parametric: boolean): void {
  for (let left = readCount(values, 'the number of nodes'); left > 0; left--) {
    contents.readNode(values.int('the tag of a node'), values);
    if (!parametric) continue;
    const dimension = values.int('the dimension of an entity');
    values.int('the tag of an entity');
    skipValues(values, 'real', dimension < 3 ? dimension : 0, 'a parametric coordinate');
  }
}

function readElements(values: Values, contents: Contents): void {
  const { scanner } = values;
  const blocks = new Map<number, Map<number, Block>>();
  const readElement = (code: number, tags: number): void => {
    const group = tags > 0 ? Math.abs(values.int('a physical group')) : 0;
    skipValues(values, 'int', tags - 1, 'a tag');
    let block = blocks.get(code)?.get(group);
    if (!block) {
      block = contents.addBlock(elementType(code, scanner), group === 0 ? [] : [group]);
      blocks.set(code, (blocks.get(code) ?? new Map<number, Block>()).set(group, block));
    }
    contents.readElement(block, values, 'int');
  };

  for (let left = readCount(values, 'the number of elements'); left > 0;) {
    if (scanner.binary) {
      const code = values.int('the type of an element');
      const run = values.int('a number of elements');
      const tags = values.int('a number of tags');
      for (let k = 0; k < run; k++, left--) {
        values.int('the tag of an element');
        readElement(code, tags);
      }
    } else {
      values.int('the tag of an element');
      readElement(values.int('the type of an element'), values.int('a number of tags'));
      left--;
    }
  }
}
