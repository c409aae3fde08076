// The one check of a question against a kind and a method.
import type { Advice, InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { type Feature, featuresOf, unsupported } from '@popmatch/graph-core/internal/model';
import type { Need, Route, Support } from '../methods/route.js';
import type { Method, Question } from '../question.js';
import { KIND_SPECS } from './index.js';
import { type Kind, KINDS } from './names.js';

type Goals = Pick<Question, 'instance'> &
  Partial<Pick<Question, 'objective' | 'isMarginMinimized' | 'isLottery'>>;

export function needsOf({ instance, objective, isMarginMinimized, isLottery }: Goals): Need[] {
  const needs: Need[] = [...featuresOf(instance)];
  if (objective) needs.push(objective.measure === 'size' ? 'size' : 'cost-or-rank');
  if (isMarginMinimized) needs.push('margin');
  if (isLottery) needs.push('lottery');
  return needs;
}

export function supporting<Each extends Support>(
  all: readonly Each[],
  needs: readonly Need[],
  asked: Method = 'auto',
): Each[] {
  return all.filter(
    ({ method = 'auto', only = [], takes }) =>
      method === asked &&
      only.every((need) => needs.includes(need)) &&
      needs.every((need) => only.includes(need) || takes.includes(need)),
  );
}

/** The routes that always answer. */
export function sureRoutes(kind: Kind): Route[] {
  return KIND_SPECS[kind].routes.filter(({ speed }) => speed !== 'shortcut');
}

/** Whether the method `auto` is sure to take a question. */
export function isSupported(kind: Kind, goals: Goals): boolean {
  return supporting(sureRoutes(kind), needsOf(goals)).length > 0;
}

/** The routes to try in turn. */
export function routesFor(kind: Kind, question: Question): Route[] {
  const routes = supporting(KIND_SPECS[kind].routes, needsOf(question), question.method);
  const drops = ({ honours }: Route): number =>
    Number(question.previous !== undefined && !honours.includes('previous'));
  return routes.sort((a, b) => drops(a) - drops(b));
}

const MOST_SUGGESTED = 4;

const either = (settings: Advice[]): Advice =>
  settings.flatMap((each, at) => (at === 0 ? each : [' or ', ...each]));

/** Leaves out each need without which the question would still be refused. The kind of instance stays. */
function culpritsOf(needs: Need[], works: (needs: Need[]) => boolean): Need[] {
  return needs.reduceRight((kept, need) => {
    const others = kept.filter((other) => other !== need);
    return need === 'one-side' || works(others) ? kept : others;
  }, needs);
}

/**
 * The error for a question that nothing supports. It names only what is in the way, and suggests
 * only what would work. `supportOf` gives what each kind has for the job, and `verb` names the job.
 */
export function refusal(
  question: Question,
  kind: Kind,
  supportOf: (kind: Kind) => readonly Support[],
  verb = '',
): InputError {
  const { method, objective } = question;
  const needs = needsOf(question);
  if (question.isLottery && (!needs.includes('one-side') || needs.includes('several-places')))
    return unsupported(
      [],
      'a lottery here',
      advice`It needs only one side to rank, with one place each. Leave out ${setting('lottery')}.`,
    );
  const works = (some: Need[], other = kind, by = method): boolean =>
    supporting(supportOf(other), some, by).length > 0;
  const culprits = culpritsOf(needs, works);
  const measure = `a ${objective?.measure} objective`;
  const goalNouns: Partial<Record<Need, string>> = {
    size: measure,
    'cost-or-rank': measure,
    margin: 'the least margin',
    lottery: 'a lottery',
    constraints: 'constraints',
  };
  const goals = culprits.filter((need) => goalNouns[need]);
  const nouns = goals.map((goal) => goalNouns[goal]);
  const by = method === 'auto' ? '' : `the method ${method} with `;
  const asked = `${verb}${by}the kind ${kind}${nouns.length > 0 ? ` with ${nouns.join(' and ')}` : ''}`;
  const others =
    method !== 'auto' && works(needs, kind, 'auto')
      ? [setting('method', 'auto')]
      : KINDS.filter((other) => other !== kind && works(needs, other))
          .slice(0, MOST_SUGGESTED)
          .map((other) => setting('kind', other));
  const canDrop = goals.length > 0 && works(needs.filter((need) => !goals.includes(need)));
  const asOneSided = needs.filter((need) => need !== 'supervisors').concat('one-side');
  const needsVoters =
    !needs.includes('one-side') && !canDrop && question.instance.groups.length === 2;
  const voters = setting('voters', question.instance.groups[0].name);
  const mends = [
    canDrop && advice`Ask without ${nouns.join(' and ')}.`,
    others.length > 0 &&
      advice`${canDrop ? ' Or use' : 'Use'} ${either(others.map((other) => [other]))}.`,
    needsVoters &&
      works(asOneSided) &&
      advice`${others.length > 0 ? ' Or let' : 'Let'} one group vote alone, with ${voters}.`,
  ].filter((mend) => mend !== false);
  const features = culprits.filter((need): need is Feature => !goals.includes(need));
  const isBothSides = culprits.length === 0 && method === 'auto' && works(['one-side']);
  return unsupported(
    features,
    isBothSides ? `${asked} where everyone ranks` : asked,
    mends.length > 0
      ? mends.flat()
      : 'The manual, under "Kinds and methods", says what goes together.',
  );
}
