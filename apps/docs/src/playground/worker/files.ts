// The downloads that need the instance.
import { writeAssignment, writePreferences } from '@popmatch/formats';
import { type Matching, preferencesFromObject } from '@popmatch/graph-core';
import { renderReport } from '@popmatch/report';
import { type Answer, reportOptionsOf } from 'popmatch';
import type { Job, Source } from '../protocol.js';
import { subjectOf, withRules } from './load.js';

export async function tableTask(
  source: Source,
  matching: Matching,
  format: 'csv' | 'xlsx',
): Promise<Blob> {
  const { instance } = await subjectOf(source);
  return new Blob((await writeAssignment(instance, matching, format)) as BlobPart[]);
}

export async function reportTask({ source, question }: Job, answer: Answer): Promise<Blob> {
  const { instance: plain, reduction } = await subjectOf(source);
  const instance = withRules(plain, question.rules);
  const options = await reportOptionsOf(instance, answer);
  const page = renderReport(instance, { ...options, gadgets: reduction?.labels });
  return new Blob([page], { type: 'text/html' });
}

/** The instance that a reduction built, as instance JSON. */
export async function instanceTask(source: Source): Promise<Blob> {
  const { reduction } = await subjectOf(source);
  if (!reduction) throw new Error('Only a formula has a reduction.');
  const { chunks } = await writePreferences(preferencesFromObject(reduction.instance), 'json');
  return new Blob([...chunks] as BlobPart[], { type: 'application/json' });
}
