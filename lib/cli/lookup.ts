import type { LookupResponse, LookupResult, MatchReason } from '../contract/lookup';
import { explain } from '../lookup/explain';
import { lookupWithWorking, shownIds } from '../lookup/lookup';
import { loadNicknames } from '../server/settings/nicknames-file';
import { auditCommand } from './audit';
import { aligned, printJson, say } from './terminal';
import { withStore } from './with-store';

const REASONS: Record<MatchReason, string> = {
  exact: 'exact',
  startsWith: 'starts with',
  nickname: 'nickname',
  spelling: 'spelling',
  soundsLike: 'sounds like',
  partial: 'partly',
};

const joined = (separator: string, ...parts: (string | undefined)[]): string => parts.filter(Boolean).join(separator);

function cellsOf({ member, match }: LookupResult): string[] {
  const {
    id,
    firstName,
    preferredName,
    middleName,
    lastName,
    suffix,
    birthDate = member.birthYear ?? '',
    status = '',
  } = member;
  const name = joined(' ', firstName, preferredName && `"${preferredName}"`, middleName, lastName, suffix);
  const place = joined(' ', joined(', ', member.city, member.state), member.postalCode);
  const foundBy = match.foundBy && `found by ${Object.values(match.foundBy).join(' ')}`;
  return [name, id, birthDate, place, status, joined(', ', REASONS[match.reason], foundBy)];
}

function printAnswer({ results, near = [], didYouMean, more }: LookupResponse): void {
  say(...(results.length > 0 ? aligned(results.map(cellsOf)) : ['Nobody matches.']));
  if (didYouMean) say(`Did you mean "${didYouMean}"?`);
  if (more) say('More people match. Add a birth date or ZIP.');
  if (near.length === 0) return;
  const rows = near.map((miss) => {
    const differences = miss.differs.map(
      (field) => `${field} is ${miss.member[field] || 'empty'}, not ${miss.typed[field]}`,
    );
    return cellsOf(miss).with(-1, differences.join('; '));
  });
  say('', 'These fit all but one thing:', ...aligned(rows));
}

interface LookupFlags {
  limit?: number;
  json?: boolean;
  explain?: boolean;
}

export async function runLookup(q: string, flags: LookupFlags): Promise<void> {
  await withStore(async (store, settings) => {
    const roster = await store.live();
    const outcome = await lookupWithWorking(roster, { q, limit: flags.limit }, loadNicknames(settings.nicknamesFile));
    const { response } = outcome;
    if (roster.info.generation) await auditCommand(store, settings, 'search', shownIds(response));
    if (flags.json) return printJson(flags.explain ? { ...response, explanation: explain(outcome) } : response);
    if (!roster.info.generation) return say('There is no roster yet. Load one with "rollcall import FILE".');
    printAnswer(response);
    if (flags.explain) say('', ...explain(outcome));
  });
}
