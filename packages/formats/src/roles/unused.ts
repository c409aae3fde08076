import { areTimestamps, isValue } from '../tables/cells.js';
import { mentions } from '../tables/vocabulary.js';
import type { RoleSpec } from './spec.js';

export const COMMENTS =
  'why, reason, explain, comment, note, remark, feedback, anything else, bemerkung*, kommentar*';

/** What Microsoft Forms writes for an email address that it did not record. */
const ANONYMOUS = 'anonymous';

/** Found unasked, it is a time stamp, a comment, or what a form records by itself. Nobody is warned of those. */
export const unused: RoleSpec = {
  label: 'Not used',
  example: 'Timestamp',
  meaning: 'left out, with no warning',
  plural: 'nothing',
  option: 'ignoreColumns',
  isRepeatable: true,
  words: `date, time, submitted, submitted at|on, submitdate, lastpage, startlanguage, progress, finished, total points,
    start|completion|submission|end|recorded time|date, last modified time, response|respondent|collector id|type,
    ip address, ipaddress, duration in seconds, location latitude|longitude, distribution channel, user language,
    external reference, external data reference, startzeit, fertigstellungszeit, heure de debut|fin,
    hora de inicio|finalizacion, begintijd, tijd van voltooien`,
  marks: `${COMMENTS}, timestamp, time stamp, zeitstempel, horodateur, marca temporal, carimbo de data, tijdstempel,
    informazioni cronologiche, タイムスタンプ, 时间戳记`,
  fits: ({ words, filled }) =>
    !(mentions(words, COMMENTS) && filled.length > 0 && filled.every(isValue)),
  isShownBy: ({ filled }) => filled.every((cell) => cell === ANONYMOUS) || areTimestamps(filled),
};
