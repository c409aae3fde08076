// Errors, advice, and names as people know them, for the other popmatch packages. It is not public API.
export { advice, LINE_BREAK, setting } from '../advice.js';
export { errorMessage, located, problemMessage, rowOrLine } from '../errors.js';
export { nounOf } from '../model/names.js';
export { unknownAgentError } from '../model/names.js';
export { nearestName, nearKey, typoDistance } from '../model/near-names.js';
export { readBack } from '../model/read-back.js';
export { byTrait, type Grouping, sharedContacts } from '../model/shown-contacts.js';
export { asShown, forPeople, labelIn, withGroupLabels } from '../model/shown-names.js';
export { lotteryWords, tieNote } from '../words.js';
