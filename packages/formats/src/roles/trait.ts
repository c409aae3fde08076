import { readCarried } from './carried.js';
import type { HeaderWords, RoleSpec } from './spec.js';

/** A trait goes to the participants too, so only those are taken unasked that everyone knows anyway. */
const OPEN =
  'class, form, year, cohort, homeroom, tutor|year group, year of study, klasse, classe, clase, turma, klas, 班级, クラス';

/** Facts about a person. Their numbers are no ranks, and their words no choices. */
export const FACT: HeaderWords = {
  words: `${OPEN}, age, grade, semester, term, level, gpa, cgpa, mark, score, points, rank, zip, zip code, sum, average,
    total, status, index, gender, sex, alter, edad, grado, 学年`,
  beside: 'current, graduation, school, group, study',
};

export const trait: RoleSpec = {
  label: 'Trait',
  example: 'Class',
  meaning: 'a fact such as the class, which goes out with the result and groups the lists',
  plural: 'traits',
  isRepeatable: true,
  words: OPEN,
  beside: 'current, school',
  fits: ({ filled }, { rowsAre }) =>
    rowsAre === 'people' && filled.length > 0 && filled.every((cell) => cell.length <= 20),
  read: (facts, columns) => readCarried(facts, columns, () => 'traits'),
};
