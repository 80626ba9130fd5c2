// What the person who imports should be told, beyond the bad rows.
import { readStatus } from '../../names/status';
import { withoutExtraPrefix } from '../columns/column-map';
import { findLookalikes } from '../columns/lookalikes';
import { countOf, formatCount, quoted } from '../refusal';
import type { RosterFiles } from './roster-files';
import type { Tally } from '../rows/tally';

const MEANINGS = { active: 'active', inactive: 'inactive', unknown: 'not known, so treated as active' };

const listed = (names: string[]): string => [...new Set(names)].map(quoted).join(', ');

function statusNotes({ statuses }: Tally): string[] {
  const counts = statuses.commonestFirst();
  const others = statuses.total - counts.reduce((sum, [, count]) => sum + count, 0);
  const lines = counts.map(
    ([status, count]) => `  ${quoted(status)}: ${MEANINGS[readStatus(status)]} (${formatCount(count)})`,
  );
  if (others > 0) lines.push(`  and ${countOf(others, 'member')} with other statuses`);
  return lines.length > 0 ? ['Statuses, and how each was read:', ...lines] : [];
}

function unknownStatusNotes({ unknownStatuses }: Tally): string[] {
  const counts = unknownStatuses.commonestFirst().map(([status, count]) => `${quoted(status)} (${formatCount(count)})`);
  if (counts.length === 0) return [];
  return [
    `Warning: these statuses are not known, which leaves ${countOf(unknownStatuses.total, 'member')} counted as ACTIVE: ${counts.join(', ')}. Name any that mean "not covered" with --inactive CODE,CODE.`,
  ];
}

const lookalikeNotes = ({ tables }: RosterFiles): string[] =>
  tables.flatMap(({ table, columns }) =>
    findLookalikes(table, columns).map(
      ({ role, name }) =>
        `Warning: no column fills ${role}, but the extra column ${quoted(name)} looks like it. If it is, give --map ${role}=COLUMN.`,
    ),
  );

function coverageNotes({ tables, tally: { pastCoverage } }: RosterFiles): string[] {
  const headers = tables.flatMap(({ table, columns }) =>
    table.namesFields ? [] : (columns.roles.get('coverageEnd') ?? []).map((index) => table.header[index]!),
  );
  const source =
    headers.length > 0 ? `, going by ${listed(headers)}. If that is no end of coverage, give --map coverageEnd=` : '.';
  return pastCoverage > 0 ? [`Coverage has ended for ${countOf(pastCoverage, 'member')}${source}`] : [];
}

function pageNotes({ tables }: RosterFiles): string[] {
  const isHere = (url: string): boolean => tables.some(({ table }) => table.pages?.self.has(url));
  const cut = tables.filter(({ table }) => ![...(table.pages?.next ?? [])].every(isHere));
  return cut.map(({ table }) => `Warning: ${table.name} is one page of a search. Import all its pages together.`);
}

function privacyNotes({ tables, privateFields }: RosterFiles): string[] {
  const secrets = listed(tables.flatMap(({ privacy }) => privacy.secrets));
  const sensitive = listed(tables.flatMap(({ privacy }) => privacy.sensitive));
  const hidden = listed(privateFields.map(withoutExtraPrefix));
  return [
    secrets && `Not stored, as secret: ${secrets}. To keep one for proofs and rules, give --private COLUMN.`,
    hidden && `Private, and sent in no answer: ${hidden}.`,
    sensitive &&
      `Warning: agents can see ${sensitive}, which may be sensitive. Hide a column with --private COLUMN, or leave it out with --drop COLUMN.`,
  ].filter(Boolean);
}

export function notesOn(files: RosterFiles): string[] {
  return [
    ...files.tables.flatMap(({ table }) => [...(table.notes ?? [])]),
    ...pageNotes(files),
    ...statusNotes(files.tally),
    ...coverageNotes(files),
    ...privacyNotes(files),
    ...new Set(lookalikeNotes(files)),
    // Last, where it is seen.
    ...unknownStatusNotes(files.tally),
  ];
}
