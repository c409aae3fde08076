// What a reading has to tell. Readers go on past a mistake and record it here, so that one run
// reports all of them. The same mistake in many cells is one finding with many places.
import {
  type Advice,
  type ErrorCode,
  InputError,
  type Place,
  type Problem,
  type Setting,
} from '@popmatch/graph-core';
import { advice } from '@popmatch/graph-core/internal/messages';
import type { Fix } from './options.js';

/** A note on what was detected, a warning of what may be a mistake, or an error. Plain data. */
export interface Finding {
  readonly level: 'note' | 'warning' | 'error';
  /** Of an error. */
  readonly code?: ErrorCode;
  /** What was found. */
  readonly problem: string;
  /** What to do about it, with the options that it suggests as data. It may be empty. */
  readonly advice: Advice;
  /** How often it was found. `places` may hold only the first ones. */
  readonly count: number;
  readonly places: readonly Place[];
  /** Ways to settle it without editing the file, the likeliest first. */
  readonly fixes: readonly Fix[];
}

/** A mistake in words. */
export interface Wording {
  readonly code: ErrorCode;
  readonly problem: string;
  readonly advice: string | Advice;
  readonly fixes?: readonly Fix[];
}

interface Fault {
  /** Called only if the mistake is reported, since finding a suggestion is slow. */
  readonly word: (count: number) => Wording;
  readonly places: Place[];
  count: number;
}

const MOST_FAULTS = 100;
const MOST_PLACES = 50;

const FIX_LABELS: Record<string, (value: string) => string> = {
  from: (value) => `Read as ${value}`,
  choicesAre: (value) => `The choices are ${value}`,
  secondGrid: (value) => `Each list of the second grid is in one of its ${value}`,
  header: (value) => (value === 'yes' ? 'The first row is a header' : 'There is no header'),
  sheets: (value) => `Read only ${value.replace(/,(?! )/g, ', ')}`,
  keepLast: () => 'Keep the last answer',
  onDoubt: () => 'Go on as read',
  ignoreColumns: (value) => `Ignore ${value}`,
  choiceColumns: (value) => `Take the choices from ${value}`,
  nameColumn: (value) => `Take the names from ${value}`,
  groupColumn: (value) => `Take the groups from ${value}`,
  capacityColumn: (value) => `Take the seats from ${value}`,
  pinColumn: (value) => `Pin the pairs in ${value}`,
  rankColumn: (value) => `Take ${value} as ranks, where 1 is best`,
  scoreColumn: (value) => `Take ${value} as scores, where higher is better`,
};

/** A suggested option is a fix if it is complete, which it is once it has its value. */
function fixOf(piece: string | Setting): Fix[] {
  if (typeof piece === 'string' || !Object.hasOwn(FIX_LABELS, piece.option)) return [];
  const { option, value } = piece;
  if (value === undefined && option !== 'keepLast') return [];
  const isList = /Columns$|^sheets$/.test(option) || (option === 'from' && value?.includes(','));
  const options = { [option]: (isList ? value?.split(',') : value) ?? true };
  return [{ label: FIX_LABELS[option](value ?? ''), options }];
}

function finding(
  level: Finding['level'],
  { code, problem, advice: mend = [], fixes = [] }: Partial<Wording> & { problem: string },
  places: readonly Place[],
  count = 1,
): Finding {
  const pieces = advice`${mend}`;
  const all = [...fixes, ...pieces.flatMap(fixOf)];
  return { level, ...(code && { code }), problem, advice: pieces, count, places, fixes: all };
}

export class Findings {
  readonly remarks: Finding[] = [];
  /** How many cells or rows have a mistake. */
  faultCount = 0;
  /** Set once one mistake explains all others, so that checking on would only add noise. */
  cause?: ErrorCode;
  private readonly faults = new Map<string, Fault>();
  private unlisted = 0;

  note(problem: string, mend?: string | Advice): void {
    this.remarks.push(finding('note', { problem, advice: mend }, []));
  }

  warn(problem: string, mend?: string | Advice, places: Place[] = [], fixes?: Fix[]): void {
    const shown = places.slice(0, MOST_PLACES);
    this.remarks.push(
      finding('warning', { problem, advice: mend, fixes }, shown, places.length || 1),
    );
  }

  /** Records a mistake. Those with one `key` are the same mistake in several places. */
  fault(key: string, place: () => Place, word: Fault['word']): void {
    this.faultCount++;
    if (!this.faults.has(key) && this.faults.size < MOST_FAULTS)
      this.faults.set(key, { word, places: [], count: 0 });
    const fault = this.faults.get(key);
    if (!fault) this.unlisted++;
    else if (fault.count++ < MOST_PLACES) fault.places.push(place());
  }

  /** Records a mistake that is already in words. */
  fail(code: ErrorCode, problem: string, mend: string | Advice, place: Place): void {
    this.fault(
      problem,
      () => place,
      () => ({ code, problem, advice: mend }),
    );
  }

  /** Records an input error that was thrown, and throws anything else again. */
  caught(error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    this.fail(error.code, error.problem, error.advice, error.place);
  }

  /** Records what explains the other mistakes, in their stead. */
  failInstead(code: ErrorCode, problem: string, mend: string | Advice, place: Place): void {
    this.faults.clear();
    this.cause = code;
    this.unlisted = 0;
    this.fail(code, problem, mend, place);
  }

  /** Takes over what another reading found. */
  adopt(other: Findings): void {
    this.remarks.push(...other.remarks);
    for (const [key, fault] of other.faults) this.faults.set(key, fault);
    this.faultCount += other.faultCount;
    this.cause ??= other.cause;
    this.unlisted += other.unlisted;
  }

  errors(): (Finding & Problem)[] {
    const errors = Array.from(this.faults.values(), ({ word, places, count }) => {
      const wording = word(count);
      return { ...finding('error', wording, places, count), code: wording.code };
    });
    if (this.unlisted === 0) return errors;
    const problem = `${this.unlisted} more mistakes are not listed.`;
    const rest = { code: errors[0].code, problem, advice: 'Mend these first.' };
    return [...errors, { ...finding('error', rest, []), code: rest.code }];
  }

  /** Throws one error that holds every mistake, if there is any. */
  requireNoFault(): void {
    const errors = this.errors();
    if (errors.length === 0) return;
    const [{ code, problem, advice: mend, places }] = errors;
    throw new InputError(code, problem, mend, places[0], errors);
  }
}
