/**
 * Reads JSON that was typed by hand. `JSON.parse` alone words its errors differently on every engine, often
 * without a line, and silently drops the first of two entries with one name.
 */
import { InputError } from '../errors.ts';

const MOST_NESTING = 64;
const SPACE = /[ \t\r\n]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const KEYWORD = /(?:true|false|null)\b/y;
// Any character from the space on, but for the quote and the backslash.
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const WORD = /[\w.+-]{1,30}|[^]/uy;

export function readJson(text: string): unknown {
  const json = text.replace(/^\uFEFF/, '');
  new Checker(json).document();
  return JSON.parse(json);
}

class Checker {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  document(): void {
    this.value([]);
    if (this.peek() !== undefined) this.unexpected('the end of the file', 'Check that the brackets pair up.');
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private peek(): string | undefined {
    this.take(SPACE);
    return this.text.at(this.at);
  }

  private accept(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  /** `path` holds the names of the enclosing entries. */
  private value(path: string[]): void {
    if (path.length > MOST_NESTING)
      this.fail(`Brackets are nested more than ${MOST_NESTING} deep. Remove some.`);
    if (this.accept('{')) return this.object(path);
    if (this.accept('[')) return this.items(']', () => this.value([...path, '']));
    if (this.peek() === '"') return void this.string();
    if (this.take(KEYWORD)) return;
    const start = this.at;
    const number = this.take(NUMBER);
    if (!number)
      this.unexpected('a value', 'Write numbers as 0.5 or 1e-3, and text or expressions in double quotes.');
    if (!Number.isFinite(Number(number))) this.fail(`${number} is too large. Numbers go up to 1e308.`, start);
  }

  private object(path: string[]): void {
    const starts = new Map<string, number>();
    this.items('}', () => {
      if (this.peek() !== '"') this.unexpected('a name', 'Put names in double quotes.');
      const start = this.at;
      const name = this.string();
      const earlier = starts.get(name);
      if (earlier !== undefined) {
        const what = path.length === 1 && path[0] === 'nodes' ? `The node id '${name}'` : `"${name}"`;
        this.fail(
          `${what} is already used on line ${this.place(earlier).line}. Rename or remove one.`,
          start,
        );
      }
      starts.set(name, start);
      if (!this.accept(':')) this.unexpected("':'", 'Put a colon between a name and its value.');
      this.value([...path, name]);
    });
  }

  private items(closing: string, item: () => void): void {
    if (this.accept(closing)) return;
    for (;;) {
      item();
      if (this.accept(closing)) return;
      if (!this.accept(',')) {
        this.unexpected(
          `',' or '${closing}'`,
          'Look for a missing comma or bracket, or an expression without quotes.',
        );
      }
      const comma = this.at - 1;
      if (this.peek() === closing) this.fail(`JSON allows no comma before '${closing}'. Remove it.`, comma);
    }
  }

  private string(): string {
    const start = this.at++;
    do this.take(PLAIN_TEXT);
    while (this.take(ESCAPE));
    const stop = this.text.at(this.at);
    if (stop === '"') return JSON.parse(this.text.slice(start, ++this.at)) as string;
    if (stop === '\\') this.fail('A backslash stands alone. Double it, or write / in a path.');
    if (stop === undefined || stop === '\n' || stop === '\r') {
      this.fail('This text has no closing quote on its line. Add one, and write a line break as \\n.', start);
    }
    return this.fail('Text has a tab or another control character in it. Remove it.');
  }

  private unexpected(wanted: string, cure: string): never {
    const start = this.at;
    const found = this.take(WORD);
    if (found === undefined)
      this.fail(`The file ends where ${wanted} should follow. It may have been cut short.`);
    if (/^(\/[/*]|#)/.test(this.text.slice(start)))
      this.fail('JSON has no comments. Use a note node instead.', start);
    return this.fail(`Expected ${wanted}, but found ${JSON.stringify(found)}. ${cure}`, start);
  }

  private place(offset: number): { line: number; column: number } {
    const lines = this.text.slice(0, offset).split('\n');
    return { line: lines.length, column: lines[lines.length - 1].length + 1 };
  }

  private fail(message: string, offset = this.at): never {
    const { line, column } = this.place(offset);
    throw new InputError(`Line ${line}, column ${column}: ${message}`);
  }
}
