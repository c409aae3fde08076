// The four jobs that people bring, each with an example that also serves as its template.
import clubs from '../../../examples/clubs/clubs.csv';
import pupils from '../../../examples/clubs/pupils.csv';
import mentors from '../../../examples/mentors.csv';
import rooms from '../../../examples/rooms.csv';
import projects from '../../../examples/theses/projects.csv';
import students from '../../../examples/theses/students.csv';
import supervisors from '../../../examples/theses/supervisors.csv';
import type { Upload } from './protocol.js';
import { uploadOf } from './state/work.js';

export interface Job {
  readonly title: string;
  readonly about: string;
  /** What the example is called. */
  readonly name: string;
  readonly tables: Readonly<Record<string, string>>;
}

export const JOBS: readonly Job[] = [
  {
    title: 'Only students rank',
    about: 'Projects, clubs or courses have seats, and no opinion.',
    name: 'Clubs',
    tables: { pupils, clubs },
  },
  {
    title: 'Both sides rank',
    about: 'Mentees and mentors, or applicants and labs, list each other.',
    name: 'Mentoring',
    tables: { mentors },
  },
  {
    title: 'Supervisors',
    about: 'Students rank projects. Supervisors rank students, and have a load.',
    name: 'Theses',
    tables: { students, projects, supervisors },
  },
  {
    title: 'Roommates',
    about: 'One group, in which anyone may be paired with anyone.',
    name: 'Rooms',
    tables: { rooms },
  },
];

/** Whether these are an example's own files, which must not be mixed with the user's. */
export const isExample = (files: readonly Upload[]): boolean =>
  files.length > 0 &&
  files.every(({ name, bytes }) =>
    JOBS.flatMap(filesOf).some(
      (own) =>
        own.name === name &&
        own.bytes.length === bytes.length &&
        own.bytes.every((byte, at) => byte === bytes[at]),
    ),
  );

export const filesOf = ({ tables }: Job): Upload[] =>
  Object.entries(tables).map(([name, text]) =>
    uploadOf(`${name}.csv`, new TextEncoder().encode(text), 'lists'),
  );
