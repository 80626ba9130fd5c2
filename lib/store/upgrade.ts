// Brings a store of format 1 to the present format. All is built anew beside the old data, which stays as it is until
// the store's format is raised; what is left after that is written down first, so that any process can finish it.
import type { Member } from '../contract/member';
import { FORMAT_VERSION, type Collection, type Engine, type RosterPointers } from '../engines/engine';
import { buildCopy } from './write/build-copy';
import { UPGRADE, everyMember, everyVocabulary } from './contents';
import { ROLES, dropUnusedCopies, movePointers } from './write/copies';
import { lacking, type CopyFacts } from './head';
import { buildList, dropUnusedLists, writeDirectory, type LoadedList } from './vocabulary-lists';
import { refolded } from './word-entries';

const REPORT_EVERY_MS = 2000;
const PLAN = 'plan';
const COPY_NAMES = { live: 'the roster', previous: 'the rollback copy' };

type Report = (line: string) => void;

interface Plan {
  from: RosterPointers;
  to: RosterPointers;
  lists: { demo: boolean; loaded: LoadedList }[];
}

const plans = (engine: Engine): Collection<Plan> => engine.records.collection(UPGRADE);
const figure = (count: number): string => count.toLocaleString('en-US');

async function isOld(engine: Engine): Promise<boolean> {
  return ((await engine.records.format()) ?? FORMAT_VERSION) < FORMAT_VERSION;
}

export async function needsUpgrade(engine: Engine): Promise<boolean> {
  return (await isOld(engine)) || (await plans(engine).get(PLAN)) !== undefined;
}

async function rebuildCopy(engine: Engine, generation: string, name: string, report: Report): Promise<string> {
  const old = engine.rosters.open(generation);
  const head = await old.readAttachment('head');
  if (!head) throw lacking('head');
  const facts = JSON.parse(head.toString()) as CopyFacts & { count: number };
  async function* members(): AsyncIterable<Member[]> {
    let [done, reportedAt] = [0, -Infinity];
    for await (const batch of everyMember(old)) {
      yield batch;
      done += batch.length;
      if (done !== facts.count && performance.now() - reportedAt < REPORT_EVERY_MS) continue;
      report(`Upgrading ${name}: ${figure(done)} of ${figure(facts.count)} members.`);
      reportedAt = performance.now();
    }
  }
  return (await buildCopy(engine, members(), facts)).generation;
}

async function rebuild(engine: Engine, report: Report): Promise<Plan> {
  const plan: Plan = { from: await engine.rosters.pointers(), to: {}, lists: [] };
  for (const role of ROLES) {
    const old = plan.from[role];
    if (old) plan.to[role] = await rebuildCopy(engine, old, COPY_NAMES[role], report);
  }
  for await (const vocabulary of everyVocabulary(engine)) {
    report(`Upgrading the vocabulary ${vocabulary.name}.`);
    const loaded = await buildList(engine, { ...vocabulary, entries: refolded(vocabulary.entries) });
    plan.lists.push({ demo: vocabulary.demo, loaded });
  }
  return plan;
}

async function dropUnused(engine: Engine): Promise<void> {
  await dropUnusedCopies(engine);
  await dropUnusedLists(engine);
}

/** The caller holds every lock, and `confirm` throws if one was lost. */
export async function upgrade(engine: Engine, report: Report, confirm: () => Promise<unknown>): Promise<void> {
  if (await isOld(engine)) {
    await dropUnused(engine);
    const value = await rebuild(engine, report).catch(async (error: unknown) => {
      await dropUnused(engine).catch(() => undefined);
      throw error;
    });
    await confirm();
    await plans(engine).put([{ id: PLAN, value, at: Date.now() }]);
    await engine.records.raiseFormat();
  }
  const plan = (await plans(engine).get(PLAN))?.value;
  if (!plan) return;
  if (plan.from.live) await movePointers(engine, plan.from, plan.to);
  for (const demo of [false, true]) {
    const lists = plan.lists.filter((list) => list.demo === demo).map(({ loaded }) => loaded);
    if (lists.length > 0) await writeDirectory(engine, demo, lists);
  }
  await dropUnused(engine);
  await plans(engine).remove([PLAN]);
}
