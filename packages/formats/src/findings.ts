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
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { figure } from '@popmatch/graph-core/text';
import { grouped } from './collections.js';
import { isComplete, type Mend, mendOf, withoutSettings } from './mends.js';
import type { BaseSettings } from './options.js';

export interface Found {
  readonly level: 'note' | 'warning' | 'error';
  readonly code?: ErrorCode;
  readonly problem: string;
  readonly advice: Advice;
  readonly count: number;
  readonly places: readonly Place[];
  readonly fixes: readonly Mend[];
}

/** A mistake in words. */
export interface Wording {
  readonly code: ErrorCode;
  readonly problem: string;
  readonly advice: string | Advice;
  /** They go before those that the advice suggests. One with a `detail` stands for all of that. */
  readonly fixes?: readonly Mend[];
}

interface Fault {
  /** Called only if the mistake is reported, since finding a suggestion is slow. */
  readonly word: (count: number) => Wording;
  readonly places: Place[];
  count: number;
}

const MOST_FAULTS = 100;
const MOST_PLACES = 50;
const NAME_THE_ENCODING = advice`If names look wrong, give its encoding, such as shift_jis or windows-1250, with ${setting('encoding')}.`;

/** From so many mistakes with one mend on, they are told as one. */
const MANY_ALIKE = 4;

function found(
  level: Found['level'],
  { code, problem, advice: mend = [], fixes = [] }: Partial<Wording> & { problem: string },
  places: readonly Place[],
  count = 1,
): Found {
  const pieces = advice`${mend}`;
  const suggested = fixes.some(({ detail }) => detail) ? [] : pieces.filter(isComplete);
  const all = [...fixes, ...suggested.map((each) => mendOf([each]))];
  return { level, ...(code && { code }), problem, advice: pieces, count, places, fixes: all };
}

/** A fault that repeats in many rows, each time with another name in its words, is one message. */
function gathered<Each extends Found>(errors: readonly Each[]): Each[] {
  const kindOf = ({ problem, advice: mend, fixes }: Each): string =>
    JSON.stringify([problem.replace(/"[^"]*"|\d+/g, ''), mend, fixes]);
  return grouped(errors, kindOf).flatMap((some) => {
    if (some.length < MANY_ALIKE) return some;
    const count = some.reduce((sum, each) => sum + each.count, 0);
    const places = some.flatMap((each) => each.places).slice(0, MOST_PLACES);
    return {
      ...some[0],
      problem: `${some[0].problem} The same holds for ${figure(count - 1)} more.`,
      count,
      places,
    };
  });
}

/** What the readers of one run share. */
export interface Run {
  /** Its `corrections` include the reading's aliases. */
  readonly options: BaseSettings;
  readonly findings: Findings;
}

export class Findings {
  readonly remarks: Found[] = [];
  /** How many cells or rows have a mistake. */
  faultCount = 0;
  /** Set once one mistake explains all others, so that checking on would only add noise. */
  cause?: ErrorCode;
  private readonly faults = new Map<string, Fault>();
  private unlisted = 0;
  /** The suggested options that were tried and did not help, as JSON. */
  private readonly useless = new Set<string>();
  /** The files that are not UTF-8, and whose encoding nobody gave. */
  private readonly garbled = new Set<string>();

  note(problem: string, mend?: string | Advice): void {
    this.remarks.push(found('note', { problem, advice: mend }, []));
  }

  warn(problem: string, mend?: string | Advice, places: Place[] = [], fixes?: Mend[]): void {
    const shown = places.slice(0, MOST_PLACES);
    this.remarks.push(
      found('warning', { problem, advice: mend, fixes }, shown, places.length || 1),
    );
  }

  /** Any mistake in such a file may follow from that, so each is told with the option. */
  doubtEncoding(file: string): void {
    this.garbled.add(file);
    this.warn(`${file} is not UTF-8, so it was read as Windows-1252.`, NAME_THE_ENCODING);
  }

  /** Takes an option out of all advice, as it was tried and did not help. */
  withdraw(useless: Setting): void {
    this.useless.add(JSON.stringify(useless));
    this.remarks.forEach((remark, at) => (this.remarks[at] = this.withoutUseless(remark)));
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
  fail(
    code: ErrorCode,
    problem: string,
    mend: string | Advice,
    place: Place,
    fixes?: Mend[],
  ): void {
    const wording = { code, problem, advice: mend, fixes };
    this.fault(
      problem,
      () => place,
      () => wording,
    );
  }

  /** Records an input error that was thrown, and throws anything else again. */
  caught(error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    this.fail(error.code, error.problem, error.advice, error.place);
  }

  /** Records what explains the other mistakes, in their stead. */
  failInstead(...mistake: Parameters<Findings['fail']>): void {
    this.replaceWith(new Findings());
    this.cause = mistake[0];
    this.fail(...mistake);
  }

  /** Takes another's mistakes in the place of these. */
  replaceWith(other: Findings): void {
    this.faults.clear();
    [this.unlisted, this.faultCount] = [0, 0];
    this.adopt(other);
  }

  /** Takes over what another reading found. */
  adopt(other: Findings): void {
    this.remarks.push(...other.remarks);
    for (const [key, fault] of other.faults) this.faults.set(key, fault);
    this.faultCount += other.faultCount;
    this.cause ??= other.cause;
    this.unlisted += other.unlisted;
    for (const useless of other.useless) this.useless.add(useless);
  }

  errors(): (Found & Problem)[] {
    const isGarbled = ({ file }: Place): boolean =>
      [...this.garbled].some((each) => (file ?? each).includes(each));
    const all = Array.from(this.faults.values(), ({ word, places, count }) => {
      const wording = word(count);
      const hint = places.some(isGarbled)
        ? advice` The file is not UTF-8. ${NAME_THE_ENCODING}`
        : '';
      const error = found(
        'error',
        { ...wording, advice: advice`${wording.advice}${hint}` },
        places,
        count,
      );
      return { ...this.withoutUseless(error), code: wording.code };
    });
    const errors = gathered(all);
    if (this.unlisted === 0) return errors;
    const problem = `${this.unlisted} more mistakes are not listed.`;
    const rest = { code: errors[0].code, problem, advice: 'Mend these first.' };
    return [...errors, { ...found('error', rest, []), code: rest.code }];
  }

  private withoutUseless(each: Found): Found {
    const isUseless = (piece: Setting): boolean => this.useless.has(JSON.stringify(piece));
    const labels = each.advice.flatMap((piece) =>
      isComplete(piece) && isUseless(piece) ? mendOf([piece]).label : [],
    );
    if (labels.length === 0 || each.fixes.some(({ detail }) => detail)) return each;
    const fixes = each.fixes.filter(({ label }) => !labels.includes(label));
    return { ...each, advice: withoutSettings(each.advice, isUseless), fixes };
  }

  /** Throws one error that holds every mistake, if there is any. */
  requireNoFault(): void {
    const errors = this.errors();
    if (errors.length === 0) return;
    const [{ code, problem, advice: mend, places }] = errors;
    throw new InputError(code, problem, mend, places[0], errors);
  }
}
