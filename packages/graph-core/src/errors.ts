import { type Advice, spellAdvice } from './advice.js';

/** Stable codes for bad input. Programs may branch on these; messages may change. */
export type ErrorCode =
  | 'SYNTAX'
  | 'ENCODING'
  | 'INVALID_INSTANCE'
  | 'AMBIGUOUS_INPUT'
  | 'UNKNOWN_AGENT'
  | 'DUPLICATE_AGENT'
  | 'TIES'
  | 'INVALID_CAPACITY'
  | 'INVALID_COST'
  | 'INVALID_CONSTRAINT'
  | 'INVALID_MATCHING'
  | 'INVALID_RESULT'
  | 'INVALID_FORMULA'
  | 'INVALID_DECOMPOSITION'
  | 'INVALID_OPTION'
  | 'UNSUPPORTED'
  | 'TOO_LARGE'
  | 'FILE';

/** Where a fault lies. Lines and columns count from 1; `path` points into an object. */
export interface Place {
  readonly file?: string;
  readonly sheet?: string;
  readonly line?: number;
  /** In a table: the row as a spreadsheet shows it. A line break inside a cell starts a line but no row. */
  readonly row?: number;
  readonly column?: number;
  readonly path?: string;
}

/** Such as "row 5" in a table, or "line 5" in other text. */
export const rowOrLine = ({ line, row }: Place): string =>
  row === undefined ? `line ${line}` : `row ${row}`;

function describePlace({ file, sheet, line, row, column, path }: Place): string {
  const parts = [
    file,
    sheet === undefined ? undefined : `sheet ${quote(sheet)}`,
    line === undefined ? undefined : rowOrLine({ line, row }),
    column === undefined ? undefined : `column ${column}`,
    path,
  ];
  return parts.filter((part) => part !== undefined).join(', ');
}

/** One mistake in the input, with each place where it is made. */
export interface Problem {
  readonly code: ErrorCode;
  readonly problem: string;
  readonly advice: Advice;
  /** How often it is made. `places` may hold only the first ones. */
  readonly count: number;
  readonly places: readonly Place[];
}

const SHOWN_PLACES = 5;

/** A problem in one line: its first place, what is wrong, the mend, and its other places. */
export function problemMessage({ problem, places, count }: Problem, mend: string): string {
  const [first = {}, ...rest] = places.slice(0, SHOWN_PLACES);
  const others = rest.map(({ file, sheet, ...cell }) =>
    describePlace(file === first.file && sheet === first.sheet ? cell : { file, sheet, ...cell }),
  );
  if (count > rest.length + 1) others.push(`${count - rest.length - 1} more`);
  const also = others.length > 0 ? ` Also at ${others.join('; ')}.` : '';
  return errorMessage(first, problem, mend) + also;
}

/**
 * Bad input: the only thing that popmatch throws on purpose. The message joins the place, the
 * problem and the mend. A front end words `advice` in place of `mend`, with its own flags or buttons.
 *
 * @example
 * ```ts
 * const error = new InputError('SYNTAX', 'A quote is not closed.', 'Close it.', { line: 3 });
 * error.message; // => 'line 3: A quote is not closed. Close it.'
 * ```
 */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** True also of an error from another copy of this package, as a bundle may hold. */
  static override [Symbol.hasInstance](value: unknown): value is InputError {
    return value instanceof Error && value.name === 'InputError' && 'mend' in value;
  }

  /** What to do about it, for a caller of the libraries. */
  readonly mend: string;
  /** The same, with the options that it suggests as data. */
  readonly advice: Advice;
  /** Every mistake that was found. The other fields describe the first. */
  readonly problems: readonly Problem[];

  constructor(
    readonly code: ErrorCode,
    readonly problem: string,
    mend: string | Advice,
    readonly place: Place = {},
    problems?: readonly Problem[],
  ) {
    super(
      problems?.map((each) => problemMessage(each, spellAdvice(each.advice))).join('\n') ??
        errorMessage(place, problem, spellAdvice(mend)),
    );
    this.mend = spellAdvice(mend);
    this.advice = typeof mend === 'string' ? [mend] : mend;
    this.problems = problems ?? [{ code, problem, advice: this.advice, count: 1, places: [place] }];
  }
}

export function errorMessage(place: Place, problem: string, mend: string): string {
  const where = describePlace(place);
  return `${where === '' ? '' : `${where}: `}${problem} ${mend}`;
}

/** Gives `place` to an input error that was thrown where the file was not known. */
export function located(error: unknown, place: Place): unknown {
  if (!(error instanceof InputError)) return error;
  if (error.place.file !== undefined && error.problems.length === 1) return error;
  const within = (own: Place): Place => (own.file === undefined ? { ...place, ...own } : own);
  const problems = error.problems.map((each) => ({ ...each, places: each.places.map(within) }));
  return new InputError(error.code, error.problem, error.advice, within(error.place), problems);
}

/** Writes control and direction-changing characters as escapes, so that text cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A user's text for a message: quoted, printable and of bounded length. */
export function quote(text: string): string {
  return `"${printable(text.length > 80 ? `${text.slice(0, 79)}…` : text)}"`;
}
