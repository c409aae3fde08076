// A column of a sample: what its header says, and what its first cells are like.
import { kept, shareOf } from '../../collections.js';
import { fold } from '../../names/fold.js';
import type { GivenRole } from '../../reading/stated.js';
import { ROLES } from '../../roles/index.js';
import { ASSIGNED } from '../../roles/pin.js';
import { type Cells, type HeaderWords, plainness } from '../../roles/spec.js';
import { FACT } from '../../roles/trait.js';
import { COMMENTS } from '../../roles/unused.js';
import { isNumber } from '../../tables/cells.js';
import { countIn, isBesideItems, isRankInWords, type Item, wordsOf } from '../../tables/headers.js';
import { mentions } from '../../tables/vocabulary.js';

/** The rank in front of a remark that counts something else, as in "Choice 6 (first reserve)". */
function rankBefore(header: string): string | undefined {
  if (!header.endsWith(')')) return undefined;
  const [words, remark = ''] = header.split('(').map(wordsOf);
  return isRankInWords(words) && countIn(remark).ordinal >= 0 ? words : undefined;
}

/** What a header may say about its row. Such a column is seldom part of the row's list. */
const ABOUT_THE_ROW: readonly HeaderWords[] = [
  ...[FACT, ASSIGNED, ROLES.group],
  ...Object.values(ROLES).filter((role) => role.fits && !role.isOfEvent && role !== ROLES.members),
];

export class Column implements Cells {
  readonly words: string;
  /** What the header counts, as the 2 of "Choice 2", or NaN. */
  readonly ordinal: number;
  /** Its words without that number. */
  readonly stem: string;
  /** What the header says. Those that differ only in a number say the same, and share it. */
  private readonly said: Map<HeaderWords | string, number>;

  constructor(
    readonly at: number,
    readonly header: string,
    /** By row, and empty where the cell says nothing. */
    readonly cells: readonly string[],
    readonly filled: readonly string[],
    readonly item?: Item,
    /** The role that the user gave it. */
    readonly stated?: GivenRole,
    saids = new Map<string, Column['said']>(),
  ) {
    this.words = /^\d+$/.test(header) ? header : wordsOf(header);
    const { ordinal, stem } = countIn(
      item ? wordsOf(item.name) : (rankBefore(header) ?? this.words),
    );
    [this.ordinal, this.stem] = [ordinal, item ? `${item.question} ${stem}` : stem];
    this.said = kept(saids, header.replace(/\d+/g, '1'), () => new Map());
  }

  /** How plainly the header says one of some things. The items of a question say nothing by their words. */
  says(...things: readonly HeaderWords[]): number {
    if (this.item || this.stem === '') return 0;
    const { said } = this;
    return Math.max(...things.map((what) => kept(said, what, () => plainness(this.words, what))));
  }

  mentions(vocabulary: string): boolean {
    return mentions(this.words, vocabulary);
  }

  /** Whether the header speaks of choices, as `Choice 2` and `Rank them [2nd]` do. */
  get saysChoice(): boolean {
    const { item, words, header } = this;
    const test = (): boolean => {
      if (item || !this.says(ROLES.choice)) return isRankInWords(item ? wordsOf(item.name) : words);
      return !this.mentions(COMMENTS) && !isBesideItems(header);
    };
    return kept(this.said, 'choice', () => Number(test())) > 0;
  }

  get saysOther(): number {
    return kept(this.said, 'other', () => this.says(...ABOUT_THE_ROW));
  }

  get isCounted(): boolean {
    return this.ordinal >= 0;
  }

  get isNumeric(): boolean {
    return areNumbers(this.filled);
  }

  get distinct(): number {
    return new Set(this.filled.map(fold)).size;
  }

  get rowCount(): number {
    return this.cells.length;
  }
}

export const areNumbers = (texts: readonly string[]): boolean => shareOf(texts, isNumber) > 0.5;

export const isFilled = ({ filled }: Column): boolean => filled.length > 0;

export const fromLeft = (a: Column, b: Column): number => a.at - b.at;

export const isFromLeft = (columns: readonly Column[]): boolean =>
  columns.every((column, at) => at === 0 || columns[at - 1].at < column.at);
