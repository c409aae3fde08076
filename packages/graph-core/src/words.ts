// Numbers and names in sentences, the same in the terminal, the report and the pages.
import type { Draw, TieBreak } from './model/instance.js';

/** A count with its thousands separated. It avoids `Intl`, whose first use costs more than a small run. */
export function figure(value: number | bigint): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A count with its noun, as in "2 blocking pairs". */
export function counted(value: number | bigint, noun: string, nouns = `${noun}s`): string {
  return `${figure(value)} ${Number(value) === 1 ? noun : nouns}`;
}

/** Names in one line, cut off after `most`. */
export function nameList(names: readonly string[], most = 30): string {
  const some = names.slice(0, most);
  // A name such as `Lee, Ann` would read as two, unless it is in quotes.
  const shown = some.join(some.some((name) => /^[^"(]*,/.test(name)) ? '; ' : ', ');
  return names.length > most ? `${shown} and ${figure(names.length - most)} more` : shown;
}

/** As in "lottery with seed 7". */
export function lotteryWords({ seed, draw }: { seed?: number; draw?: Draw }): string {
  return `lottery ${draw === 'names' ? 'by name ' : ''}with seed ${seed}`;
}

/** What became of the ties, and what follows for `claim`. Empty if there were none. */
export function tieNote(ties: TieBreak | null | undefined, claim = 'the answer holds'): string[] {
  if (!ties) return [];
  if (ties.method === 'keep') return ['Ties were kept: whoever is indifferent abstains.'];
  if (ties.method === 'adaptive') {
    const rest = ties.seed === undefined ? 'the order of the input' : `a ${lotteryWords(ties)}`;
    return [`Ties were broken so that more get a better choice, and otherwise by ${rest}.`];
  }
  const how = ties.method === 'order' ? 'by their order in the input' : `by ${lotteryWords(ties)}`;
  return [`Ties were broken ${how}; ${claim} for the broken ties.`];
}
