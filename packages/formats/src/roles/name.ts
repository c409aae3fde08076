import type { HeaderWords, RoleSpec } from './spec.js';

const WHOSE = 'recipient, legal, full';

export const FIRST_NAME: HeaderWords = {
  words: 'first|given|fore name, forename, firstname, vorname, prenom, voornaam',
  beside: WHOSE,
};

export const LAST_NAME: HeaderWords = {
  words: `last|family|sur name, surname, lastname, nachname, familienname, nom, nom de famille, apellido, sobrenome,
    cognome, achternaam`,
  beside: WHOSE,
};

/** Who fills in a form for somebody else. */
export const GUARDIANS = 'parent, guardian, carer, mother, father, emergency';

/** What heads the names if nothing says "name". */
export const PERSON = 'student, pupil, resident, mentee, applicant, person, participant, who, from';

export const name: RoleSpec = {
  label: 'Name',
  example: 'Your name',
  meaning: 'who or what the row is about; several columns are joined',
  plural: 'names',
  option: 'nameColumn',
  isRepeatable: true,
  words: `agent, vor und nachname, nom et prenom, prenom et nom, nom prenom, prenom nom, nom complet, nombre, nombre y apellido,
    nome, nome e cognome, naam, 氏名, 名前, 姓名`,
  beside: 'full, completo',
  marks: 'name',
};
