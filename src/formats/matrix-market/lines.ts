import { Scanner } from '../scanner.ts';
import { excerpt } from '../text.ts';

/** NumPy and Octave start their comments with the second. */
const [PERCENT, HASH] = Buffer.from('%#');

/** A scanner for files with one record on each line, among comments and blank lines. */
export class Lines extends Scanner {
  atComment(): boolean {
    const byte = this.bytes[this.position];
    return byte === PERCENT || byte === HASH;
  }

  /** Moves to the next line of data, and says whether there is one. */
  seekData(): boolean {
    while (this.seekWord()) {
      if (!this.atComment()) return true;
      this.restOfLine();
    }
    return false;
  }

  /** How many words each of the next lines of data has, for at most `most` lines. */
  peekWidths(most: number): number[] {
    const start = this.position;
    const widths: number[] = [];
    while (widths.length < most && this.seekData()) {
      let width = 0;
      for (; this.seekField(); width++) this.word();
      widths.push(width);
    }
    this.position = start;
    return widths;
  }

  /** Keeps to the line, so that a missing number is reported where it is missing. */
  override number(what: string): number {
    this.requireField(what);
    return super.number(what);
  }

  override integer(what: string): number {
    this.requireField(what);
    return super.integer(what);
  }

  endLine(expected: string): void {
    if (!this.seekField()) return;
    const start = this.position;
    this.fail(
      `expected only ${expected} on this line, but ${excerpt(this.word())} follows. Correct the line or the banner.`,
      start,
    );
  }

  private seekField(): boolean {
    return this.seekWordOnLine() && !this.atComment();
  }

  private requireField(what: string): void {
    if (this.seekField()) return;
    if (this.position === this.bytes.length) this.failAtEnd(what);
    this.fail(`the line ends where ${what} should be. Correct the line or the banner.`);
  }
}
