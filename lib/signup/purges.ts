// A request can read a person just before their purge, and write about them after it has looked. So a purge leaves a
// note before it looks, and a writer reads the notes after it has written: one of the two always sees the other.
import { randomUUID } from 'node:crypto';
import { RollcallError } from '../contract/errors';
import type { Collection, Engine, StoredRecord } from '../engines/engine';
import { digest } from '../names/digest';
import { readHead } from '../store/head';
import type { Roster } from '../store/roster';
import { memberTag } from '../store/terms';
import { copiesIn } from '../store/write/copies';
import { HOUR, MINUTE } from './time';

/** The note of a purge that was killed lapses after this. */
const LONGEST_PURGE = HOUR;
const LONGEST_REQUEST = 5 * MINUTE;
const NOTES = 'all';

interface Note {
  key: string;
  /** Digests, so that the note names nobody. */
  tags: string[];
  expiresAt: number;
  /** Of each copy when the purge ended. A request that reads a later one may have found the person put back. */
  revisions?: Record<string, number>;
}

/** Marks a record that names a member, and that their purge edits instead of erasing it. */
export const namesTag = (memberId: string): string => `names:${memberTag(memberId)}`;

const notesOf = (engine: Engine): Collection<Note[]> => engine.records.collection('purges');

const markOf = (tag: string): string => digest(tag).slice(0, 16);

function replaceNote(engine: Engine, key: string, note?: Note): Promise<unknown> {
  return notesOf(engine).update(NOTES, (record) => {
    const others = record?.value.filter((other) => other.key !== key && other.expiresAt > Date.now()) ?? [];
    const value = note ? [...others, note] : others;
    return { value, at: Date.now(), expiresAt: Math.max(0, ...value.map(({ expiresAt }) => expiresAt)) };
  });
}

/** Nothing new is stored about the member during `purge`, or afterwards by a request that began before it ended. */
export async function whilePurging<T>(engine: Engine, memberId: string, purge: () => Promise<T>): Promise<T> {
  const note = { key: randomUUID(), tags: [memberTag(memberId), namesTag(memberId)].map(markOf) };
  await replaceNote(engine, note.key, { ...note, expiresAt: Date.now() + LONGEST_PURGE });
  try {
    const outcome = await purge();
    const revisions: Note['revisions'] = {};
    for (const copy of copiesIn(await engine.rosters.pointers())) {
      revisions[copy] = (await readHead(engine, copy)).revision;
    }
    await replaceNote(engine, note.key, { ...note, revisions, expiresAt: Date.now() + LONGEST_REQUEST });
    return outcome;
  } catch (error) {
    await replaceNote(engine, note.key).catch(() => undefined);
    throw error;
  }
}

/** Tells the tags of those who are being purged, or were since this roster was read. */
export async function purgedSince({ engine, info, revision }: Roster): Promise<(tag: string) => boolean> {
  const notes = (await notesOf(engine).get(NOTES))?.value.filter(({ expiresAt, revisions }) => {
    const wasReadBefore = !revisions || (revision?.number ?? 0) <= (revisions[info.generation] ?? -1);
    return wasReadBefore && expiresAt > Date.now();
  });
  const marks = new Set(notes?.flatMap(({ tags }) => tags));
  return (tag) => marks.size > 0 && marks.has(markOf(tag));
}

/**
 * For every write that can give a record a member's tag. One that meets their purge is not made, and is refused as
 * `busy`. `quietly` it resolves to the record as it was, for answers that must be alike for everyone.
 */
export function unlessPurged<T>(
  roster: Roster,
  collection: Collection<T>,
  { quietly = false } = {},
): Pick<Collection<T>, 'update'> {
  return {
    async update(id, change) {
      const wasPurged = await purgedSince(roster);
      let before: StoredRecord<T> | undefined;
      let added: string[] = [];
      const record = await collection.update(id, (current) => {
        const changed = change((before = current));
        added = changed?.tags?.filter((tag) => !current?.tags?.includes(tag)) ?? [];
        return added.some(wasPurged) ? undefined : changed;
      });
      if (!added.some(wasPurged)) {
        const late = added.filter(await purgedSince(roster));
        if (late.length === 0) return record;
        await collection.update(id, (current) =>
          current?.tags?.some((tag) => late.includes(tag)) ? (before ?? null) : undefined,
        );
        await roster.engine.records.scrub().catch(() => undefined);
      }
      if (quietly) return before;
      throw new RollcallError('busy', 'The roster is being changed. Try again shortly.', { retryAfterSeconds: 5 });
    },
  };
}
