// A plan that was made by hand, put to the vote.
import { figure } from '@popmatch/graph-core/text';
import { hint } from '@popmatch/ui';
import { defineComponent, h, shallowRef, type VNodeChild } from 'vue';
import type { Verdict, Work } from '../protocol.js';
import type { Session } from '../state/session.js';
import { voteWords } from './alternatives.js';
import { readUpload } from './load.js';
import { bullets, card, filePicker } from './parts.js';

function verdictOn(file: string, verdict: Verdict): VNodeChild {
  const { words, gains, profile, vote, isOffList } = verdict;
  const lead = {
    yes: 'No other allocation beats it.',
    no: 'Another allocation beats it.',
    open: 'It could not be decided.',
  };
  const against = vote
    ? ` In a vote against the allocation here: ${voteWords(vote).toLowerCase()}.`
    : '';
  return h('div', { class: ['notice', words.tone === 'yes' ? 'is-good' : 'is-warning'] }, [
    h('p', [h('strong', `${file}: ${lead[words.tone]}`), ` ${words.headline}`]),
    isOffList && h('p', 'It places someone outside a list, so unlisted names count as last here.'),
    bullets(gains),
    h(
      'p',
      `It places ${figure(profile.placed)}, ${figure(profile.rankCounts[0] ?? 0)} in a first choice.${against}`,
    ),
  ]);
}

export const HandPlan = defineComponent(
  ({ session }: { session: Session }) => {
    const judged = shallowRef<{ work: Work; file: string; verdict: Verdict }>();
    const take = async ([file]: File[]): Promise<void> => {
      const { work } = Object.assign(session.state, { fault: undefined });
      const upload = file && (await readUpload(session, file));
      const verdict = upload && (await session.ask(session.engine.run('judge', work, upload)));
      judged.value = verdict && { work, file: file.name, verdict };
    };
    return () =>
      card('A plan of your own', [
        hint(
          'Two columns: a name, and whom it goes with. See whether another allocation would beat it in a vote.',
        ),
        filePicker('Check a plan', take),
        h('div', { role: 'status' }, [
          judged.value?.work === session.state.work &&
            verdictOn(judged.value.file, judged.value.verdict),
        ]),
      ]);
  },
  { props: ['session'] },
);
