// Guesses from their names what files hold. The form shows each guess, and can change it.
import { roleOfFile, withSeatsSecond } from '@popmatch/ui';
import { type Form, PLAIN_QUESTION } from './form.js';
import type { Upload } from './protocol.js';

let lastUploadId = 0;

export const sidesOf = (uploads: readonly Upload[]): Upload[] =>
  uploads.filter(({ role }) => role === 'lists');

export function withSidesSwapped(uploads: readonly Upload[]): Upload[] {
  const [first, second] = sidesOf(uploads);
  return uploads.map((upload) => (upload === first ? second : upload === second ? first : upload));
}

/** A file takes the place of an earlier one of its name, as when it has been mended. */
export function addFiles(form: Form, files: readonly File[]): void {
  const uploads = [...form.uploads];
  // How earlier data was read says nothing about this: ranks may be scores here.
  if (uploads.length === 0) {
    form.readings = { ...form.readings, files: {} };
    form.questions = { ...form.questions, files: PLAIN_QUESTION };
  }
  for (const file of files) {
    const at = form.uploads.findIndex((upload) => upload.file.name === file.name);
    const upload = { id: ++lastUploadId, role: uploads[at]?.role ?? roleOfFile(file.name), file };
    uploads[at < 0 ? uploads.length : at] = upload;
  }
  const isGrown = uploads.length > form.uploads.length;
  Object.assign(form, {
    tab: 'files',
    uploads: isGrown ? withSeatsSecond(uploads, ({ file }) => file.name) : uploads,
  });
}
