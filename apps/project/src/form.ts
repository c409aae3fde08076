// The questions that collect the choices. The reader knows their words, so the answers load unasked.
import { asShown } from '@popmatch/graph-core/internal/messages';
import type { Tables } from './model.js';
import { chosenBy, present } from './rows.js';

export interface Form {
  /** The one question that is typed. */
  readonly name: string;
  /** Each is a drop-down with all the options. */
  readonly choices: readonly string[];
  readonly options: readonly string[];
}

export function ordinal(rank: number): string {
  const isTeen = Math.floor(rank / 10) % 10 === 1;
  return `${rank}${(!isTeen && ['st', 'nd', 'rd'][(rank % 10) - 1]) || 'th'}`;
}

export function formFor(tables: Tables, choiceCount: number): Form {
  const options = present(tables[chosenBy(tables, 'people')]).map(({ name }) => asShown(name));
  const length = Math.min(choiceCount, options.length);
  return {
    name: 'Full name',
    choices: Array.from({ length }, (_, at) => `${ordinal(at + 1)} choice`),
    options,
  };
}
