// Names as people know them from their sheet. JSON keeps them as the input spells them.
import type { Roster } from './preferences.js';

/** A spreadsheet shows 1 for the `1.0` that a program wrote. */
export function asShown(name: string): string {
  return name.replace(/^(\d+)\.00?$/, '$1');
}

/** A name as people know it, also that of someone who is no longer in the roster. */
export function labelIn({ labelOf }: Pick<Roster, 'labelOf'>, name: string): string {
  return labelOf ? asShown(name) : name;
}

/** The same agents, under the names that people know from their sheet. */
export function forPeople<Named extends Roster>(roster: Named): Named {
  return roster.labelOf ? { ...roster, nameOf: roster.labelOf } : roster;
}
