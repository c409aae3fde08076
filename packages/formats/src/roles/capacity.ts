import { mentions } from '../tables/vocabulary.js';
import type { Cells, HeaderWords, RoleSpec } from './spec.js';

/** What a quota counts, and how. */
export const COUNTED = `number, num, no, nr, group, class, size, bound, limit, available, open, offered, required,
  needed, enrol*, teilnehmer*, anzahl, schuler, eleve, etudiant, alumno, estudiante, aantal, nombre, 人数`;

export const AT_LEAST = 'min, minim*, mindest*, lower, lb, 下限, 最少, 最小, 最低';

export const SEATS = `capacity, capacities, seats, quota, places, slots, spots, vacancies, openings, kapazitat,
  capacite, capacidad*, capacita, capaciteit, *platze, plazas, cupo, vagas, posti, plaatsen, 定員, 容量, 名额`;

export const AT_MOST = `cap, ub, max, maxim*, massimo, limit, intake, upper, load, workload, positions, spaces, posts,
  effectif, 上限, 最大, 最多`;

const PEOPLE =
  'students|pupils|mentees|residents|people|interns|participants|positions|spaces|posts';

const OFFERS =
  'places|courses|electives|workshops|modules|projects|clubs|activities|sessions|seminars';

/** How many places a person wants. */
const WANTED = `how many ${OFFERS}, number of ${OFFERS}, ${OFFERS} wanted|needed|required`;

/** What means seats only among places, and only if nothing else does. */
export const SIZE: HeaderWords = {
  words: 'size, total, count, available, number, num, students, pupils, people, participants, 人数',
  beside: COUNTED,
};

export const areCounts = ({ filled }: Cells): boolean =>
  filled.length === 0 || filled.some((cell) => /^\d/.test(cell) && cell.length < 16);

export const capacity: RoleSpec = {
  label: 'Seats',
  example: 'Seats',
  meaning: 'the most partners that the row takes; `2-4` is a minimum too',
  plural: 'capacities',
  option: 'capacityColumn',
  words: AT_MOST,
  beside: COUNTED,
  marks: `${SEATS}, max|maximum|many ${PEOPLE}, number|num|no|nr of ${PEOPLE}, num|nr ${PEOPLE}`,
  unless: `${AT_LEAST}, least`,
  fits: areCounts,
  isShownBy: (column, { partners, isOneSided, rowsAre }) =>
    (column.words === `how many ${partners}` && areCounts(column)) ||
    (!!isOneSided &&
      rowsAre === 'people' &&
      mentions(column.words, WANTED) &&
      column.filled.length > 0 &&
      column.filled.every((cell) => /^\d$/.test(cell))),
};
