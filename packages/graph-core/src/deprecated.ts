// Plumbing that version 0.1 exported. It keeps working, but the reference leaves it out.
import * as arrays from './internal/arrays.js';
import * as graphs from './internal/graphs.js';
import * as messages from './internal/messages.js';
import * as model from './internal/model.js';
import * as text from './text.js';

/** @deprecated It serves popmatch's own packages. */
export const bipartition = graphs.bipartition;

/** @deprecated It serves popmatch's own packages. */
export const connectedComponents = graphs.connectedComponents;

/** @deprecated It serves popmatch's own packages. */
export const edmondsSearch = graphs.edmondsSearch;

/** @deprecated It serves popmatch's own packages. */
export const findEntries = model.findEntries;

/** @deprecated It serves popmatch's own packages. */
export const graphFromArcs = graphs.graphFromArcs;

/** @deprecated It serves popmatch's own packages. */
export const hasConstraints = model.hasConstraints;

/** @deprecated It serves popmatch's own packages. */
export const hasUnitCapacities = model.hasUnitCapacities;

/** @deprecated It serves popmatch's own packages. */
export const minimumClosure = graphs.minimumClosure;

/** @deprecated It serves popmatch's own packages. */
export const NO_CONSTRAINTS = model.NO_CONSTRAINTS;

/** @deprecated It serves popmatch's own packages. */
export const partnerEntries = model.partnerEntries;

/** @deprecated It serves popmatch's own packages. */
export const permutation = arrays.permutation;

/** @deprecated It serves popmatch's own packages. */
export const printable = text.printable;

/** @deprecated It serves popmatch's own packages. */
export const quote = text.quote;

/** @deprecated It serves popmatch's own packages. */
export const Reach = graphs.Reach;

/** @deprecated It serves popmatch's own packages. */
export const requireWithinLimits = model.requireWithinLimits;

/** @deprecated It serves popmatch's own packages. */
export const seatingOf = model.seatingOf;

/** @deprecated It serves popmatch's own packages. */
export const seededRandom = arrays.seededRandom;

/** @deprecated It serves popmatch's own packages. */
export const subInstance = model.subInstance;

/** @deprecated It serves popmatch's own packages. */
export const unknownAgentError = messages.unknownAgentError;

/** @deprecated It serves popmatch's own packages. */
export type EdmondsResult = graphs.EdmondsResult;

/** @deprecated It serves popmatch's own packages. */
export type Random = arrays.Random;

/** @deprecated It serves popmatch's own packages. */
export type Seating = model.Seating;

/** @deprecated It serves popmatch's own packages. */
export type SubInstance = model.SubInstance;
