// Letters are stored before the answer that promises them, so any instance can send what another left behind.
import { randomUUID } from 'node:crypto';
import type { Collection } from '../../engines/engine';
import { pauseAfter } from '../../flow/backoff';
import { isRunning } from '../../flow/clock';
import type { Roster } from '../../store/roster';
import { memberTag } from '../../store/terms';
import { unlessPurged } from '../purges';
import { claim, eachRecord } from '../records';
import { DAY, MINUTE, SECOND } from '../time';
import type { Letter } from './letters';
import { readFailure } from './mailer';

const WAITING = 'waiting';
const FAILED = 'failed';
/** Longer than a send can take. After it, another instance takes over from one that has died. */
const LEASE = MINUTE;
const LIVES = { code: 30 * MINUTE, confirmation: DAY };
const LONGEST_PAUSES = { code: 15 * SECOND, confirmation: 10 * MINUTE };

interface Queued {
  letter: Letter;
  attempts: number;
  dueAt: number;
  lastError?: string;
}

const queueOf = (roster: Roster): Collection<Queued> => roster.collection('mail-queue');

const isDue = ({ dueAt, letter }: Queued): boolean => !isRunning(dueAt, Math.max(LEASE, LONGEST_PAUSES[letter.kind]));

/** Resolves to the letter's ID. One confirmation is queued once, however often its signup is sent. */
export async function queueLetter(roster: Roster, letter: Letter, memberIds: string[], at: number): Promise<string> {
  const id = letter.kind === 'code' ? randomUUID() : `${letter.key} ${letter.event}`;
  const tags = [WAITING, ...memberIds.map(memberTag)];
  const fresh = { value: { letter, attempts: 0, dueAt: 0 }, at, expiresAt: at + LIVES[letter.kind], tags };
  await unlessPurged(roster, queueOf(roster), { quietly: true }).update(id, (record) => (record ? undefined : fresh));
  return id;
}

export interface MailFailure {
  error: unknown;
  kind: Letter['kind'];
  attempt: number;
  smtpStatus?: number;
}

/** Sends one letter, if it is due and no other instance has it. */
export async function post(
  roster: Roster,
  id: string,
  send: (letter: Letter, attempt: number) => Promise<void>,
): Promise<MailFailure | undefined> {
  const queue = queueOf(roster);
  const claimed = await claim(queue, id, (record) => {
    if (!record?.tags?.includes(WAITING) || !isDue(record.value)) return undefined;
    return { ...record, value: { ...record.value, attempts: record.value.attempts + 1, dueAt: Date.now() + LEASE } };
  });
  if (!claimed) return undefined;
  const { letter, attempts: attempt } = claimed.value;
  const { kind } = letter;
  // A confirmation stays behind as a note that it has gone.
  const finish = (): Promise<unknown> =>
    queue.update(id, (record) =>
      record && kind === 'confirmation'
        ? { ...record, tags: record.tags?.filter((tag) => tag !== WAITING && tag !== FAILED) }
        : null,
    );
  try {
    await send(letter, attempt);
  } catch (error) {
    const { smtpStatus, message: lastError, isFinal } = readFailure(error);
    const dueAt = Date.now() + pauseAfter(attempt, 2 * SECOND, LONGEST_PAUSES[kind]);
    const tags = [...new Set([...claimed.tags!, FAILED])];
    if (isFinal) await finish();
    else
      await queue.update(id, (record) => record && { ...record, tags, value: { ...record.value, dueAt, lastError } });
    return { error, kind, attempt, smtpStatus };
  }
  await finish();
  return undefined;
}

export async function* dueLetters(roster: Roster): AsyncGenerator<string> {
  for await (const { id, value } of eachRecord(queueOf(roster), { anyTag: [WAITING], oldestFirst: true })) {
    if (isDue(value)) yield id;
  }
}

/** The mails that have failed and wait for another try. */
export async function mailBacklog(roster: Roster): Promise<{ waiting: number; lastError?: string }> {
  const [queue, anyTag] = [queueOf(roster), [FAILED]];
  const [newest] = (await queue.list({ anyTag, limit: 1 })).records;
  return { waiting: newest ? await queue.count({ anyTag }) : 0, lastError: newest?.value.lastError };
}
