// The app's plain names for roles and options. Sentences about a result come from the library.
import type { Role } from '@popmatch/formats';
import { type Advice, type Setting, spellAdvice } from '@popmatch/graph-core';
import type { Kind } from 'popmatch';
import type { Upload } from './protocol.js';

/** The build takes these from the record of kinds, so that the page holds no solver. */
declare const __KIND_LABELS__: Readonly<Record<Kind, string>>;
export const KIND_LABELS = __KIND_LABELS__;

export const FILE_ROLES: Record<Upload['role'], string> = {
  lists: 'Choices, or detect',
  capacities: 'Seats',
  pools: 'Supervisors’ loads',
  costs: 'Costs',
};

declare const __ROLE_LABELS__: Readonly<Record<Role, string>>;
export const COLUMN_LABELS = __ROLE_LABELS__;

const CONTROLS: Record<string, string> = {
  capacities: 'a table of seats, or the seats on this page',
  capacity: '“Seats for each”',
  pools: 'a table of supervisors, or the loads on this page',
  corrections: 'the buttons here',
  column: 'the menu above the column',
  keepLast: '“Keep the last answer”',
  onDoubt: '“Go on as read”',
  ignoreColumns: 'the role “Not used”',
  choiceColumns: 'the role “Choice”',
  unlistedLast: '“Count unlisted names as last”',
  voters: '“Who has a say”',
  pin: '“Pin”',
  exclude: '“Exclude”',
  withdraw: '“Withdraw”',
  sheets: 'a workbook with only the right sheets',
};

function controlOf({ option, value }: Setting): string {
  const role = /^(\w+)Column$/.exec(option)?.[1] as Role | undefined;
  if (role) return `the role “${COLUMN_LABELS[role]}”${value ? ` for ${value}` : ''}`;
  if (option === 'kind') return `“${KIND_LABELS[value as Kind]}”`;
  return CONTROLS[option] ?? `“${value ?? option}”`;
}

export const withControls = (message: string | Advice): string => spellAdvice(message, controlOf);

/** A hint is shown only if the app can follow it. */
export const isFollowable = (hint: Advice): boolean =>
  hint.every(
    (piece) => typeof piece === 'string' || piece.option in CONTROLS || piece.option === 'kind',
  );

export const capitalized = (text: string): string => text.slice(0, 1).toUpperCase() + text.slice(1);

export function ordinal(rank: number): string {
  const isTeen = Math.floor(rank / 10) % 10 === 1;
  return `${rank}${(!isTeen && ['st', 'nd', 'rd'][(rank % 10) - 1]) || 'th'}`;
}
