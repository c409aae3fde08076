// The jobs that people bring, each with an example that also serves as its template.
import type { Upload } from '@popmatch/project';
import clubs from '../../../examples/clubs/clubs.csv';
import pupils from '../../../examples/clubs/pupils.csv';
import courses from '../../../examples/electives/courses.csv';
import electors from '../../../examples/electives/students.csv';
import weekPupils from '../../../examples/project-week/pupils.csv';
import workshops from '../../../examples/project-week/workshops.csv';
import teamProjects from '../../../examples/teams/projects.csv';
import teamStudents from '../../../examples/teams/students.csv';
import mentors from '../../../examples/mentors.csv';
import rooms from '../../../examples/rooms.csv';
import projects from '../../../examples/theses/projects.csv';
import students from '../../../examples/theses/students.csv';
import supervisors from '../../../examples/theses/supervisors.csv';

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
    title: 'Workshops in periods',
    about: 'Each pupil gets a workshop in each period. Friends stay together.',
    name: 'Project week',
    tables: { pupils: weekPupils, workshops },
  },
  {
    title: 'Teams',
    about: 'A project gets a team of the right size, or does not run.',
    name: 'Teams',
    tables: { students: teamStudents, projects: teamProjects },
  },
  {
    title: 'Electives',
    about: 'Each student gets several courses. Some go first, and some courses are for one year.',
    name: 'Electives',
    tables: { students: electors, courses },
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
    about: 'People list each other, and anyone may be paired with anyone.',
    name: 'Rooms',
    tables: { rooms },
  },
];

export const filesOf = ({ tables }: Job): Upload[] =>
  Object.entries(tables).map(([name, text]) => ({
    name: `${name}.csv`,
    bytes: new TextEncoder().encode(text),
  }));
