// The report and the picture. Their packages load only when one is asked for.
import { type Answer, type Instance, type Matching, type Proof, reportOptionsOf } from 'popmatch';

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
  answer: Answer,
  provenance: readonly string[],
): Promise<string> {
  const { renderReport } = await import('@popmatch/report');
  const { gadgetLabelsOf } = await import('@popmatch/reductions');
  return renderReport(instance, {
    ...(await reportOptionsOf(instance, answer)),
    provenance,
    gadgets: gadgetLabelsOf(instance),
  });
}
