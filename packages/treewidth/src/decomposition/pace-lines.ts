import { type ErrorCode, InputError } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';

/** The lines of a PACE file as words, without comments and blank lines. */
export class PaceLines {
  /** The number of the line last read. */
  line = 0;
  private position = 0;
  private readonly lineEnd = /\r\n?|\n/g;

  constructor(
    private readonly text: string,
    private readonly file: string | undefined,
  ) {}

  /** The words of the next line, or null at the end. */
  next(): string[] | null {
    while (this.position < this.text.length) {
      this.lineEnd.lastIndex = this.position;
      const end = this.lineEnd.exec(this.text);
      const content = this.text.slice(this.position, end?.index).trim();
      this.position = end ? this.lineEnd.lastIndex : this.text.length;
      this.line++;
      if (content !== '' && !content.startsWith('c')) return content.split(/\s+/);
    }
    return null;
  }

  refuse(problem: string, mend: string, code: ErrorCode = 'SYNTAX', line = this.line): never {
    throw new InputError(code, problem, mend, { file: this.file, line: Math.max(1, line) });
  }

  /** The counts in a first line of the given shape, such as `p tw VERTICES EDGES`. */
  header(shape: string): number[] {
    const [words, expected] = [this.next(), shape.split(' ')];
    if (words?.length !== expected.length || words[0] !== expected[0] || words[1] !== expected[1]) {
      const found = words ? `The first line is ${quote(words.join(' '))}.` : 'There is no header.';
      this.refuse(found, `Start the file with "${shape}".`);
    }
    return words.slice(2).map((word) => this.count(word));
  }

  /** A number from 1 to `most`, returned as counted from 0. */
  index(word: string, most: number, noun: string): number {
    const value = this.count(word);
    if (value >= 1 && value <= most) return value - 1;
    const mend = `Use numbers from 1 to the header's ${most}, or correct the header.`;
    return this.refuse(`There is no ${noun} ${value}.`, mend);
  }

  /** The two ends of an edge. */
  edge(words: string[], most: number, noun: string): number[] {
    if (words.length === 2) return words.map((word) => this.index(word, most, noun));
    const mend = `Write two ${noun} numbers, or start a comment with "c".`;
    return this.refuse(`${quote(words.join(' '))} is not an edge.`, mend);
  }

  private count(word: string): number {
    if (/^\d{1,15}$/.test(word)) return Number(word);
    return this.refuse(`${quote(word)} is not a whole number.`, 'Write up to 15 digits.');
  }
}
