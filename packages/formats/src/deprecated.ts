// Plumbing that version 0.1 exported. It keeps working, but the reference leaves it out.
import * as own from './internal.js';

/** @deprecated It serves popmatch's own packages. */
export const foldName = own.foldName;

/** @deprecated It serves popmatch's own packages. */
export const readJson = own.readJson;

/** @deprecated It serves popmatch's own packages. */
export const readText = own.readText;

/** @deprecated It serves popmatch's own packages. */
export const requireFileSize = own.requireFileSize;
