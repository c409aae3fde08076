// Lays out the sentences that the caller gives. The report adds no claim of its own to them.
import { markup, type Part } from '../text/markup.js';
import { clipped } from '../text/clipped.js';
import type { Section } from './parts.js';
import type { Subject } from './subject.js';

function bullets(sentences: readonly string[]): Part {
  return markup`<ul>${sentences.map((sentence) => markup`<li>${clipped(sentence, 2000)}</li>`)}</ul>`;
}

export function factsSection({ options: { facts = [] } }: Subject): Section | null {
  return facts.length > 0 ? { id: 'facts', heading: 'In brief', body: bullets(facts) } : null;
}

export function provedSection({ options: { proved } }: Subject): Section {
  const body =
    proved.length > 0 ? bullets(proved) : markup`<p>No proof comes with this assignment.</p>`;
  return {
    id: 'proved',
    heading: 'What was proved',
    body: markup`<div class="proved">${body}</div>`,
  };
}

export function unprovedSection({ options: { unproved = [], method } }: Subject): Section | null {
  if (unproved.length === 0) return null;
  const lead = markup`<p>This has no short proof, and rests on the method <code>${method}</code>.</p>`;
  return {
    id: 'unproved',
    heading: 'Not checked by the verifier',
    body: [lead, bullets(unproved)],
  };
}
