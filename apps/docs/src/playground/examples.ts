import labs from '../../../../examples/labs.json?raw';
import mentors from '../../../../examples/mentors.csv?raw';
import roommates from '../../../../examples/roommates.json?raw';
import threeRoommates from '../../../../examples/three-roommates.json?raw';
import { type Form, PLAIN_QUESTION, questionOfTarget } from './form.js';
import { parityFormula } from './hard-formula.js';
import type { Question } from './protocol.js';

interface Example {
  readonly title: string;
  /** What to look for. */
  readonly point: string;
  readonly tab: 'lists' | 'formula';
  readonly text: string;
  readonly question?: Partial<Question>;
}

const SHIFTS = `[volunteers]
Ada: Morning Noon
Bram: Morning Evening
Cleo: Noon Evening Morning
Dov: Noon

[shifts]
Morning: (Ada Bram) Cleo
Noon: Cleo (Ada Dov)
Evening (2): Bram Cleo
`;

const CLUBS = `{
  "groups": {
    "pupils": {
      "Ada": ["Chess", "Drama", "Judo"],
      "Bram": ["Chess", "Drama", "Judo"],
      "Cleo": ["Chess", "Drama", "Judo"],
      "Dov": ["Judo", "Drama"]
    },
    "clubs": ["Chess", "Drama", "Judo"]
  },
  "capacities": { "clubs": { "Judo": 2 } }
}
`;

const HOUSEMATES = `Ari: Bea Cal Dee
Bea: Cal Ari Eve
Cal: Ari Bea Flo
Dee: Ari Eve
Eve: Flo Dee Bea
Flo: Cal Eve
`;

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Mentees and mentors',
    point: 'A spreadsheet with capacities. Switch the kind to Stable, and see who loses a place.',
    tab: 'lists',
    text: mentors,
  },
  {
    title: 'Two students, two labs',
    point: 'The smallest market in which a popular matching places more than the stable one.',
    tab: 'lists',
    text: labs,
  },
  {
    title: 'Shifts, with ties',
    point: 'Plain lists. Names in parentheses are tied, and a number in parentheses is a capacity.',
    tab: 'lists',
    text: SHIFTS,
  },
  {
    title: 'Clubs, where only pupils rank',
    point:
      'Three pupils have the same list, so no allocation is popular. This one loses by little.',
    tab: 'lists',
    text: CLUBS,
    question: { kind: 'near-popular' },
  },
  {
    title: 'Four roommates',
    point: 'No stable matching exists, but a popular one does.',
    tab: 'lists',
    text: roommates,
  },
  {
    title: 'Three roommates',
    point: 'Every matching loses to another. Pair two of them, then keep adopting the rival.',
    tab: 'lists',
    text: threeRoommates,
  },
  {
    title: 'Housemates, least total rank',
    point: 'An objective makes the question NP-hard. The answer is still exact.',
    tab: 'lists',
    text: HOUSEMATES,
    question: { objective: { sense: 'minimize', measure: 'rank' } },
  },
  {
    title: 'A formula and its gadgets',
    point: 'The matching that is asked for exists exactly when the formula is satisfiable.',
    tab: 'formula',
    text: '1 2 3\n3 4 5\n',
  },
  {
    title: 'A long search',
    point: 'A formula that is hard for a SAT solver. Cancel the search, or give it a time limit.',
    tab: 'formula',
    text: parityFormula(201),
  },
];

export const isLoaded = (form: Form, { tab, text }: Example): boolean =>
  form.tab === tab && form[tab] === text;

export function loadExample(form: Form, { tab, text, question }: Example): void {
  if (tab === 'formula') form.target = 'intermediate';
  const plain = tab === 'formula' ? questionOfTarget(form.target) : PLAIN_QUESTION;
  form.tab = tab;
  form[tab] = text;
  form.readings = { ...form.readings, [tab]: {} };
  form.questions = { ...form.questions, [tab]: { ...plain, ...question } };
}
