import { duration } from '../ui/format.js';
import { html } from '../ui/lit.js';

/** Says in a sentence what held a cycle up. @param {Api.Cycle} cycle @param {Api.RateGroup} group */
export function blameFor({ blame, memberNanos, latenessNanos }, { members }) {
  const index = members.findIndex(member => member.name === blame?.member);
  const who = html`<strong class="culprit">${blame?.member}</strong>`;
  switch (blame?.cause) {
    case 'member':
      return index < 0
        ? html`${who} took ${duration(blame.nanos)}`
        : html`${who} took ${duration(memberNanos[index])} (mean ${duration(members[index].time.meanNanos)})`;
    case 'earlierCycle':
      return html`It started ${duration(latenessNanos)} late, behind a cycle ${blame.member ? html`that ${who} held up` : 'that ran long'}`;
    case 'lateStart':
      return html`<strong class="culprit">A late start</strong>: its thread waited ${duration(latenessNanos)} to run`;
    default:
      return 'Nothing held it up';
  }
}
