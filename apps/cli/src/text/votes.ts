import type { Ballot, Vote } from 'popmatch';
import { figure, counted } from '@popmatch/graph-core/text';
import { ballotWords } from 'popmatch/internal';

const SHOWN_BALLOTS = 25;

function ballotLine(ballot: Ballot, showGroup: boolean): string {
  return `  ${ballot.agent}${showGroup ? ` (${ballot.group})` : ''} ${ballotWords(ballot)}`;
}

/** Who votes for and against a challenger, and why. */
export function voteLines(vote: Vote, challenger: string, showGroups: boolean): string[] {
  const section = (title: string, votes: number, ballots: Ballot[]): string[] => [
    `${title} ${challenger}, ${counted(votes, 'vote')}${votes > 0 ? ':' : '.'}`,
    ...ballots.slice(0, SHOWN_BALLOTS).map((ballot) => ballotLine(ballot, showGroups)),
    ...(ballots.length > SHOWN_BALLOTS
      ? [`  and ${figure(ballots.length - SHOWN_BALLOTS)} more; --json has them all`]
      : []),
  ];
  return [
    ...section(
      'For',
      vote.votesFor,
      vote.ballots.filter(({ votesFor }) => votesFor > 0),
    ),
    ...section(
      'Against',
      vote.votesAgainst,
      vote.ballots.filter(({ votesAgainst }) => votesAgainst > 0),
    ),
  ];
}
