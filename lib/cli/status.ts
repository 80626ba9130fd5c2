import { countOf, formatCount } from '../roster/refusal';
import type { RosterInfo } from '../store/roster';
import { listVocabularies } from '../suggest/vocabularies';
import { aligned, printJson, say } from './terminal';
import { withStore } from './with-store';

function describe({ count, demo, importedAt }: RosterInfo): string {
  const when = importedAt ? `, imported ${importedAt.slice(0, 16).replace('T', ' ')} UTC` : '';
  return `${countOf(count, 'member')}${demo ? ' (the demo)' : ''}${when}`;
}

const publicPart = (info?: RosterInfo): object | null =>
  info?.generation
    ? { count: info.count, demo: info.demo, importedAt: info.importedAt, ruleColumns: info.ruleColumns }
    : null;

export async function runStatus({ json }: { json?: boolean }): Promise<void> {
  await withStore(async (store) => {
    const { kind: engine, location } = store.engine;
    const { live, previous } = await store.status();
    const vocabularies = await listVocabularies(store);
    if (json)
      return printJson({ engine, location, live: publicPart(live), previous: publicPart(previous), vocabularies });
    const rows = [
      ['Engine', `${engine}, at ${location}`],
      ['Roster', live.generation ? describe(live) : 'none yet: load one with "rollcall import FILE"'],
      ['Rollback to', previous ? describe(previous) : ''],
      ['Rule columns', live.ruleColumns.join(', ')],
      ['Vocabularies', vocabularies.map(({ name, count }) => `${name} (${formatCount(count)})`).join(', ')],
    ];
    say(...aligned(rows.filter(([, value]) => value)));
  });
}
