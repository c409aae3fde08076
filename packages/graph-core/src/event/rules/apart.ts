import { quote } from '../../errors.js';
import { counted, nameList } from '../../words.js';
import { gathered } from '../scene.js';
import { type Obstacle, readSets, type RuleSpec } from '../spec.js';

export const apart: RuleSpec<readonly (readonly string[])[]> = {
  phrase: 'people who are kept apart',
  tell: (sets) => `${counted(sets.length, 'set')} of people kept apart`,
  read: readSets,
  write: (sets) => sets,
  validate(sets, { preferences, refuse }) {
    const teamOf = new Map(
      preferences.event?.together?.flatMap((team) => team.map((name) => [name, team])),
    );
    for (const set of sets)
      for (const name of set) {
        const mate = teamOf.get(name)?.find((other) => other !== name && set.includes(other));
        if (mate !== undefined)
          refuse(
            name,
            `${quote(name)} and ${quote(mate)} are kept both together and apart.`,
            'Drop one of the two rules.',
          );
      }
  },
  needsProgram: (sets, scene) => sets.some((set) => scene.peopleNamed(set).length > 1),
  *rows(sets, scene) {
    // The letter does not say from whom, since that person may have asked for it.
    const why = (entry: number): Obstacle => [
      'apart',
      `${scene.labelOf(scene.sessionOf(entry))} has someone from whom you are kept apart.`,
    ];
    for (const [at, members] of sets.map((set) => scene.peopleNamed(set)).entries()) {
      const names = nameList(members.map(scene.labelOf), 4);
      const demand = { what: `${names} are kept apart`, mend: `let ${names} meet` };
      const entries = members.flatMap((member) => scene.entriesOf(member));
      for (const [session, variables] of gathered(entries, scene.sessionOf))
        if (variables.length > 1)
          yield {
            variables,
            most: 1,
            family: `apart ${at} ${scene.placeOf(session)}`,
            demand,
            why,
          };
    }
  },
};
