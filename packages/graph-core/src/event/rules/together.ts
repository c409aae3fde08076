import { quote } from '../../errors.js';
import { counted, nameList } from '../../words.js';
import type { Scene } from '../scene.js';
import {
  mostSeatsIn,
  type Obstacle,
  readSets,
  type Row,
  type RuleSpec,
  type Stated,
} from '../spec.js';

function validateTeam(
  team: readonly string[],
  { preferences, index, refuse, warn }: Stated,
  mostSeats: number,
): void {
  const { offsets, choices, withdrawn = [] } = preferences;
  const members = team
    .map((name) => index.find(name, 0))
    .filter((person) => !withdrawn.includes(person));
  const names = nameList(team.map(quote), 6);
  if (members.length > mostSeats)
    refuse(
      team[0],
      `${names} are kept together, but no place has more than ${counted(mostSeats, 'seat')}.`,
      'Split the team, or add seats.',
    );
  const lists = members.map((person) => choices.subarray(offsets[person], offsets[person + 1]));
  if (lists.length > 1 && !lists[0].some((place) => lists.every((list) => list.includes(place))))
    warn(
      `${names} are kept together, but have no choice in common, so none of them can be placed.`,
    );
}

/** Each member takes a session exactly if the first does. */
function* rowsOf(members: readonly number[], scene: Scene): Generator<Row> {
  const { labelOf } = scene;
  const demand = {
    what: `${nameList(members.map(labelOf), 4)} are kept together`,
    mend: `let ${labelOf(members[0])} and the others part`,
  };
  const why = (entry: number): Obstacle => {
    const others = members.filter((member) => member !== scene.personOf(entry)).map(labelOf);
    return ['together', `You were kept with ${nameList(others, 4)}.`];
  };
  const [first, ...rest] = members.map(
    (member) => new Map(scene.entriesOf(member).map((entry) => [scene.sessionOf(entry), entry])),
  );
  for (const [at, other] of rest.entries())
    for (const session of new Set([...first.keys(), ...other.keys()])) {
      const variables = [first.get(session) ?? [], other.get(session) ?? []].flat();
      const family = `together ${members[0]} ${members[at + 1]} ${scene.placeOf(session)}`;
      yield {
        variables,
        factors: [1, -1].slice(0, variables.length),
        least: 0,
        most: 0,
        family,
        demand,
        why,
      };
    }
}

export const together: RuleSpec<readonly (readonly string[])[]> = {
  phrase: 'people who are kept together',
  tell: (teams) => `${counted(teams.length, 'set')} of people kept together`,
  read: readSets,
  write: (teams) => teams,
  validate(teams, stated) {
    const mostSeats = mostSeatsIn(stated.preferences);
    for (const team of teams) validateTeam(team, stated, mostSeats);
  },
  needsProgram: (teams, scene) => teams.some((team) => scene.peopleNamed(team).length > 1),
  *rows(teams, scene) {
    for (const members of teams.map((team) => scene.peopleNamed(team)))
      if (members.length > 1) yield* rowsOf(members, scene);
  },
};
