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

/** The same agents, under the names that people know from their sheet. The rules of an event go by name, so it keeps its own. */
export function forPeople<Named extends Roster>(roster: Named): Named {
  return roster.labelOf && !('event' in roster && roster.event)
    ? { ...roster, nameOf: roster.labelOf }
    : roster;
}

const ONE_WORD = /^(?!(responses?|answers|data|export|form|input)$)\p{L}+$/iu;

/**
 * The same agents, in groups whose names can head a column. A group may be named after its file, as in
 * "Choices 2026 (Responses)". Only where one side ranks is it safe to call such a group "people".
 */
export function withGroupLabels<Named extends Roster & { readonly oneSided?: boolean }>(
  roster: Named,
): Named {
  const groups = roster.groups.map((group, side) => {
    const usual = roster.oneSided ? ['people', 'places'][side] : group.name;
    return ONE_WORD.test(group.name) ? group : { ...group, name: group.noun ?? usual };
  });
  return groups[0].name === groups[1]?.name ? roster : { ...roster, groups };
}
