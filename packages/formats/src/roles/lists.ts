// The roles that make up the lists. Their cells are judged together, in `detect`, and read by the
// reader of the table's shape.
import { CHOICE_WORDS } from '../tables/headers.js';
import type { RoleSpec } from './spec.js';

export const group: RoleSpec = {
  label: 'Side',
  example: 'Side',
  meaning: 'which of two sides the row is on',
  plural: 'groups',
  option: 'groupColumn',
  words: 'group, side, role, type, category, partition',
};

export const choice: RoleSpec = {
  label: 'Choice',
  example: '2nd choice',
  meaning: 'the choices, best first; one whole list; or the candidates of a grid',
  plural: 'choices',
  option: 'choiceColumns',
  isRepeatable: true,
  marks: `${CHOICE_WORDS}, in order, order|sort|arrange the|these|your`,
};

export const candidate: RoleSpec = {
  label: 'Who is chosen',
  example: 'Candidate',
  meaning: 'in pairs: who or what is chosen',
  plural: 'candidates',
  option: 'candidateColumn',
  words: 'candidate, partner, choice, to, target, match, matched to|with, assigned, assigned to',
};

export const rank: RoleSpec = {
  label: 'Rank',
  example: 'Rank',
  meaning: 'in pairs: the rank, where 1 is best',
  plural: 'ranks',
  option: 'rankColumn',
  isRepeatable: true,
  words:
    'rank|ranking|position|order|priority, * rank|ranking|position|order|priority, * s rank|ranking',
};

export const score: RoleSpec = {
  label: 'Score',
  example: 'Rating',
  meaning: 'in pairs: the score, where higher is better',
  plural: 'scores',
  option: 'scoreColumn',
  isRepeatable: true,
  words: 'score|rating|utility|points, * score|rating|utility|points, * s score|rating',
};

export const cost: RoleSpec = {
  label: 'Cost',
  example: 'Distance',
  meaning: 'in pairs: the cost of the pair',
  plural: 'costs',
  marks: 'cost, price, weight, distance',
};
