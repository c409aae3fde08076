import { isNumber } from '../tables/cells.js';
import { wordsOf } from '../tables/headers.js';
import { mentions } from '../tables/vocabulary.js';
import { readCarried } from './carried.js';
import { FRIENDS } from './event/shared.js';
import { FIRST_NAME, LAST_NAME } from './name.js';
import {
  type Cells,
  type HeaderWords,
  plainness,
  type RoleSpec,
  type Surroundings,
} from './spec.js';
import { SUPERVISORS } from './supervisor.js';

export const EMAIL = 'email, e mail*, mail, username, correo, courriel, メールアドレス, 邮箱';
const PHONE = 'phone, mobile, telephone, tel';

/** Whose address or number is not the row's own. */
const OTHERS = `${SUPERVISORS}, manager, partner, ${FRIENDS}`;

export const ID: HeaderWords = {
  words: `id|uid|identifier|netid, * id|uid|identifier, matrikel*, matricula, matricola, studentnummer, 学籍番号, 学号,
    student|pupil|staff|employee|member|matric*|roll|registration|reg|candidate number|num|no|nr,
    numero etudiant, numero d etudiant, * inscripcion`,
  beside: 'number, no, nr, nummer',
  unless: `${OTHERS}, response, respondent, submission, entry, row, record, collector`,
};

/** Whether a column says who a row is, beside its name. */
export function isIdentity({ words, filled }: Cells): boolean {
  if (filled.length === 0 || mentions(words, OTHERS)) return false;
  return mentions(words, EMAIL)
    ? filled.some((cell) => /\S@\S/.test(cell))
    : plainness(words, ID) > 0;
}

function fits(column: Cells, { rowsAre, isPairs }: Surroundings): boolean {
  const { words, filled } = column;
  if (rowsAre === 'pools') return false;
  if (mentions(words, PHONE)) return filled.some((cell) => /(\d\D{0,2}){7}/.test(cell));
  const isName = [{ words: 'name, title', beside: 'full' }, FIRST_NAME, LAST_NAME].some((each) =>
    plainness(words, each),
  );
  return isName ? !isPairs && !filled.every(isNumber) : isIdentity(column);
}

export const contact: RoleSpec = {
  label: 'Contact',
  example: 'Email',
  meaning: 'an email, a phone number or an ID, which goes out with the result',
  plural: 'contacts',
  isRepeatable: true,
  words: [ID.words, FIRST_NAME.words, LAST_NAME.words, 'name, title'].join(),
  beside: [ID.beside, FIRST_NAME.beside].join(),
  marks: `${EMAIL}, ${PHONE}`,
  fits,
  // A person's ID is confidential. The code of a place is nobody's secret.
  read: (facts, columns) =>
    readCarried(facts, columns, (column, isOfPlaces) => {
      const words = wordsOf(facts.headers[column] ?? '');
      const isId = plainness(words, { ...ID, unless: EMAIL }) > 0;
      return isId && !isOfPlaces ? 'confidential' : undefined;
    }),
};
