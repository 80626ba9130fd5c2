import type { DeliveryBacklog } from '../contract/signup';
import { countOf, formatCount } from '../roster/refusal';
import { signupBacklog } from '../signup/delivery/backlog';
import { countSignups } from '../signup/enrolment/signups';
import { mailBacklog } from '../signup/mail/queue';
import { signupCaution } from '../signup/proof/identifying';
import type { RosterInfo } from '../store/roster';
import { listVocabularies } from '../suggest/vocabularies';
import { sourceRows, sourceStatus } from './following/follow-status';
import { aligned, printJson, say } from './terminal';
import { withStoreToRead } from './with-store';

const HOW_TO_LOAD = 'load one with "rollcall import FILE"';

const minuteOf = (time: string): string => `${time.slice(0, 16).replace('T', ' ')} UTC`;

function describeRoster({ count, demo, importedAt }: RosterInfo): string {
  return `${countOf(count, 'member')}${demo ? ' (the demo)' : ''}${importedAt ? `, imported ${minuteOf(importedAt)}` : ''}`;
}

function deliveryRows({ destinations, undelivered, oldestAt, nextTryAt, lastError }: DeliveryBacklog): string[][] {
  if (destinations.length === 0) return [];
  const to = destinations.join(' and ');
  if (undelivered === 0) return [['Delivery', `all signups are delivered to ${to}`]];
  const failure =
    lastError &&
    `${lastError.message} (${lastError.destination}, signup ${lastError.id}, attempt ${lastError.attempt}, ${minuteOf(lastError.at)})`;
  return [
    [
      'Delivery',
      `${countOf(undelivered, 'signup')} undelivered to ${to}${oldestAt ? `, since ${minuteOf(oldestAt)}` : ''}`,
    ],
    ['  Last error', failure ?? ''],
    ['  Next try', nextTryAt ? minuteOf(nextTryAt) : ''],
  ];
}

function publicPart(info?: RosterInfo): object | null {
  if (!info?.generation) return null;
  const { count, demo, importedAt, ruleColumns, privateFields } = info;
  return { count, demo, importedAt, ruleColumns, privateFields: privateFields?.length ? privateFields : undefined };
}

export async function runStatus({ json }: { json?: boolean }): Promise<void> {
  await withStoreToRead(async (store, settings) => {
    const { kind: engine, location } = store.engine;
    const { live, previous } = await store.status();
    const roster = await store.live();
    const [vocabularies, signups, delivery, mail, following] = await Promise.all([
      listVocabularies(store),
      countSignups(roster),
      signupBacklog(roster),
      mailBacklog(roster),
      sourceStatus(store, settings.sourceUrl),
    ]);
    if (json) {
      const rosters = { live: publicPart(live), previous: publicPart(previous) };
      return printJson({ engine, location, ...rosters, vocabularies, signups, delivery, mail, following });
    }
    const rows = [
      ['Engine', `${engine}, at ${location}`],
      ['Roster', live.generation ? describeRoster(live) : `none yet, so nobody can be found: ${HOW_TO_LOAD}`],
      ['Rollback to', previous ? describeRoster(previous) : ''],
      ...(following ? sourceRows(following) : []),
      ['Rule columns', live.ruleColumns.join(', ')],
      ['Private fields', live.privateFields?.join(', ') ?? ''],
      ['Vocabularies', vocabularies.map(({ name, count }) => `${name} (${formatCount(count)})`).join(', ')],
      ['Signups', signups > 0 ? formatCount(signups) : ''],
      ['Caution', (await signupCaution(roster, settings.signup)) ?? ''],
      ...deliveryRows(delivery),
      ['Mail', mail.waiting > 0 ? `${formatCount(mail.waiting)} waiting. Last error: ${mail.lastError}` : ''],
    ];
    say(...aligned(rows.filter(([, value]) => value)));
  });
}
