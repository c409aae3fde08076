// The report and the picture. Their packages load only when one is asked for.
import type { Answer, Instance, Matching, Proof, Summary, Words } from 'popmatch';

export async function pictureOf(
  instance: Instance,
  matching: Matching,
  { certificate, rival }: Proof,
): Promise<string> {
  const { drawMatching } = await import('@popmatch/report');
  const { gadgetLabelsOf } = await import('@popmatch/reductions');
  return drawMatching(instance, {
    matching,
    certificate,
    rival,
    gadgets: gadgetLabelsOf(instance),
  });
}

export async function reportOf(
  instance: Instance,
  { kind, method, proof, leastRank, matching = new Int32Array() }: Answer,
  summary: Summary | null,
  words: Words,
  provenance: readonly string[],
): Promise<string> {
  const { renderReport } = await import('@popmatch/report');
  const { gadgetLabelsOf } = await import('@popmatch/reductions');
  return renderReport(instance, {
    ...words,
    kind,
    method,
    matching,
    certificate: proof.certificate,
    leastRank,
    provenance,
    stable: summary?.stable ?? undefined,
    gadgets: gadgetLabelsOf(instance),
  });
}
