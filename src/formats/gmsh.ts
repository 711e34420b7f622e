/** Gmsh's MSH format, versions 2.2 and 4.1, in ASCII and in binary. */
import { InputError } from '../errors.ts';
import type { Region } from '../kernels/region.ts';
import { buildMesh } from '../mesh/build.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { Contents, type Section } from './gmsh/contents.ts';
import { rawMeshOf } from './gmsh/raw-mesh.ts';
import { binaryValues, textValues, type Values } from './gmsh/values.ts';
import { VERSION_2 } from './gmsh/version-2.ts';
import { VERSION_4 } from './gmsh/version-4.ts';
import { Scanner } from './scanner.ts';
import { excerpt, type SourceFile } from './text.ts';

/** Physical groups of facets become the boundaries. The notes tell of what was changed, left out or added. */
export function readGmsh(file: SourceFile, region: Region): { mesh: Mesh; notes: string[] } {
  const { raw, notes } = rawMeshOf(file.name, readSections(new Scanner(file)));
  const built = buildMesh(raw, region);
  return { mesh: built.mesh, notes: [...notes, ...built.notes] };
}

function readSections(scanner: Scanner): Contents {
  const { sections, values } = readFormat(scanner);
  const contents = new Contents(scanner);
  for (let name = nextSection(scanner); name !== undefined; name = nextSection(scanner)) {
    const section = name === 'PhysicalNames' ? readNames : sections.get(name);
    if (section) section(values, contents);
    else skipSection(scanner, name);
    endSection(scanner, name);
  }
  return contents;
}

function readFormat(scanner: Scanner): { sections: ReadonlyMap<string, Section>; values: Values } {
  seekFormat(scanner);
  const version = scanner.number('the version');
  const sections = version >= 2 && version < 3 ? VERSION_2 : version === 4.1 ? VERSION_4 : undefined;
  if (!sections) scanner.fail(`this is version ${version} of Gmsh's format. ${convertAdvice(scanner)}`);
  const binary = scanner.integer('0 for ASCII or 1 for binary') !== 0;
  const sizeBytes = scanner.integer('the size of a number');
  scanner.restOfLine();
  const values = binary ? binaryValues(scanner, sizeBytes) : textValues(scanner);
  endSection(scanner, 'MeshFormat');
  return { sections, values };
}

/** Other programs use the same extension, so the message says whose file it seems to be. */
function seekFormat(scanner: Scanner): void {
  const { name } = scanner;
  if (!scanner.seekWord()) throw new InputError(`${name} is empty. Write it again, or choose another file.`);
  const head = scanner.bytes.toString('latin1', scanner.position, scanner.position + 1000);
  let word = scanner.word();
  for (; word === '$Comments'; word = scanner.word()) {
    skipSection(scanner, 'Comments');
    endSection(scanner, 'Comments');
  }
  if (word === '$MeshFormat') return;

  const refuse = (what: string, cure: string): never => {
    throw new InputError(`${name} ${what}. ${cure}`);
  };
  if (head.startsWith('$NOD')) refuse("is in version 1 of Gmsh's format", convertAdvice(scanner));
  const remesh = 'Mesh the geometry with Gmsh, and export it in version 4.1 or 2.2.';
  if (head.includes('MeshVersionFormatted')) refuse('is a Medit mesh, and only Gmsh meshes are read', remesh);
  if (/^\d+[ \t]+\d+[ \t]+\d+[ \t]*[\r\n]/.test(head)) {
    refuse("is in FreeFEM's own format, and only Gmsh's is read", remesh);
  }
  if (/\.geo$/i.test(name))
    refuse('is a geometry, not a mesh', `Mesh it first: gmsh -2 ${name}, or -3 for a solid.`);
  refuse(
    "is not a Gmsh mesh, which starts with '$MeshFormat'",
    'Export the mesh from Gmsh, in version 4.1 or 2.2.',
  );
}

function convertAdvice({ name }: Scanner): string {
  return `Convert it to version 4.1: gmsh ${name} -save -format msh41 -o converted.msh`;
}

function nextSection(scanner: Scanner): string | undefined {
  if (!scanner.seekWord()) return undefined;
  const start = scanner.position;
  const word = scanner.word();
  if (!/^\$(?!End)\w+$/.test(word)) {
    scanner.fail(
      `expected a section such as '$Nodes', but found ${excerpt(word)}. Export the mesh again.`,
      start,
    );
  }
  scanner.restOfLine();
  return word.slice(1);
}

function skipSection(scanner: Scanner, name: string): void {
  const end = scanner.bytes.indexOf(`$End${name}`, scanner.position);
  scanner.position = end < 0 ? scanner.bytes.length : end;
}

function endSection(scanner: Scanner, name: string): void {
  const end = `$End${name}`;
  if (!scanner.seekWord()) scanner.failAtEnd(excerpt(end));
  const start = scanner.position;
  const word = scanner.word();
  if (word === end) return;
  scanner.fail(
    `expected ${excerpt(end)}, but found ${excerpt(word)}. Correct the counts, or export the mesh again.`,
    start,
  );
}

/** This section is text even in a binary file. */
const readNames: Section = ({ scanner }, contents) => {
  for (let left = scanner.integer('the number of names'); left > 0; left--) {
    const dimension = scanner.integer('the dimension of a group');
    const tag = scanner.integer('the tag of a group');
    const name = scanner
      .restOfLine()
      .replace(/^"(.*)"$/, '$1')
      .trim();
    if (name !== '') contents.names.push({ dimension, tag, name });
  }
};
