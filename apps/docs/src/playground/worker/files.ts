// The downloads that need the instance.
import { writeAssignment } from '@popmatch/formats';
import type { Matching } from '@popmatch/graph-core';
import { renderReport } from '@popmatch/report';
import { type Answer, summarize, wordsOf } from 'popmatch';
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
  const { matching, kind, method, proof } = answer;
  const summary = summarize(instance, answer);
  if (!matching || !summary) throw new Error('A report needs a matching.');
  const options = {
    matching,
    kind,
    method,
    certificate: proof.certificate,
    gadgets: reduction?.labels,
  };
  const page = renderReport(instance, {
    ...options,
    ...wordsOf(instance, answer, summary),
    leastRank: answer.leastRank,
    stable: summary.stable ?? undefined,
  });
  return new Blob([page], { type: 'text/html' });
}
