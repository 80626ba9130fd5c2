import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { digest } from '../../names/digest';
import type { OutboxMail } from '../../contract/signup';
import type { Collection } from '../../engines/engine';
import type { Roster } from '../../store/roster';
import { memberTag } from '../../store/terms';
import { unlessPurged } from '../purges';
import { DAY, MINUTE } from '../time';

const FILE_NAME = /^(?<time>\d+)-(?<owner>[\da-f]{16})-[\da-f]{8}\.eml$/;

const folderIn = (dataFolder: string): string => path.join(dataFolder, 'outbox');
const ownerOf = (memberId: string): string => digest(memberId).slice(0, 16);

export async function writeToOutbox(dataFolder: string, memberId: string, message: Buffer): Promise<void> {
  const folder = folderIn(dataFolder);
  await fs.mkdir(folder, { recursive: true, mode: 0o700 });
  const name = `${Date.now()}-${ownerOf(memberId)}-${randomUUID().slice(0, 8)}.eml`;
  await fs.writeFile(path.join(folder, name), message, { mode: 0o600 });
}

async function removeFiles(dataFolder: string, isDue: (time: number, owner: string) => boolean): Promise<number> {
  const folder = folderIn(dataFolder);
  const names = await fs.readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  const due = names.filter((name) => {
    const parts = FILE_NAME.exec(name)?.groups;
    return parts && isDue(Number(parts.time), parts.owner!);
  });
  for (const name of due) await fs.rm(path.join(folder, name), { force: true });
  return due.length;
}

export function removeMailTo(dataFolder: string, memberId: string): Promise<number> {
  return removeFiles(dataFolder, (_, owner) => owner === ownerOf(memberId));
}

export function removeOldMail(dataFolder: string): Promise<number> {
  return removeFiles(dataFolder, (time) => time < Date.now() - DAY);
}

// The page reads a copy among the demo's own records, never the folder, which a real roster may have written to.
const demoOutboxOf = (roster: Roster): Collection<OutboxMail> => roster.collection('outbox');

export async function showInDemoOutbox(
  roster: Roster,
  memberId: string,
  { to, subject, text }: Omit<OutboxMail, 'sentAt'>,
): Promise<void> {
  const at = Date.now();
  const value = { to, subject, text, sentAt: new Date(at).toISOString() };
  const record = { value, at, expiresAt: at + 10 * MINUTE, tags: [memberTag(memberId)] };
  await unlessPurged(roster, demoOutboxOf(roster), { quietly: true }).update(randomUUID(), () => record);
}

export async function readDemoOutbox(roster: Roster): Promise<OutboxMail[]> {
  return (await demoOutboxOf(roster).list({ limit: 3 })).records.map(({ value }) => value);
}
