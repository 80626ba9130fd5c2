// The Patient resources of a FHIR file: NDJSON, a Bundle, a list or a single one.
import { fold } from '../../names/fold';
import { isObject } from '../is-object';
import { badFile, countOf, pastLimit, quoted } from '../refusal';
import type { TextFile } from './csv';
import { identifierIn, mrnSystem, PATIENT_COLUMNS, PATIENT_WITHHELD, readPatient } from './fhir-patient';
import { parseLine, readLines, readValues, type JsonRecord } from './json-records';
import { cellsOf, checkRowLimits, placeOf, type Row, type Table } from './table';

/** A resource may carry a photograph or a document, which is read past. */
const LONGEST_RESOURCE = 16 * 1024 ** 2;
/** Only the outermost Bundle is streamed. */
const MOST_HELD_PATIENTS = 50_000;
const DEEPEST_BUNDLE = 4;
const BUNDLE = /"resourceType"\s*:\s*"Bundle"|"entry"\s*:\s*\[/;
const SEARCH = /"type"\s*:\s*"searchset"/;
const LISTED_SYSTEMS = 8;

export const looksLikeFhir = (head: string): boolean =>
  /^\s*[[{]/.test(head) && /"resourceType"\s*:\s*"(Patient|Bundle)"/.test(head) && !/"last_?name"/i.test(head);

/** The patients in a resource, or in a Bundle's entry. */
function patientsIn(value: unknown, onLink: (link: unknown) => void, depth = 0): Record<string, unknown>[] {
  if (!isObject(value) || depth > DEEPEST_BUNDLE) return [];
  if (typeof value.resourceType === 'string' && fold(value.resourceType) === 'patient') return [value];
  if (Array.isArray(value.link) && (value.resourceType || value.entry)) value.link.forEach(onLink);
  if (Array.isArray(value.entry)) return value.entry.flatMap((entry) => patientsIn(entry, onLink, depth + 1));
  // A resource that is yet to be created is known only by its entry's address.
  const id = typeof value.fullUrl === 'string' ? value.fullUrl.split(/[:/]/).at(-1) : undefined;
  return patientsIn(value.resource, onLink, depth + 1).map((patient) => ({ id, ...patient }));
}

/** Of `named`, the columns that the user names, those that are URIs stand for the identifiers of that system. */
export function fhirTable(file: TextFile, named: string[]): Table {
  const head = file.head.trimStart();
  const [isList, hasBundle] = [head.startsWith('['), BUNDLE.test(head)];
  const firstLine = parseLine(head.split('\n', 1)[0]!, file.name);
  const byLine = isObject(firstLine) && firstLine.resourceType !== 'Bundle';
  const root = isList ? '$.*' : '$';
  const paths = hasBundle ? [`${root}.entry.*`, `${root}.link.*`] : [root];
  const systems = named.filter((name) => /^[a-z]+:\S+$/i.test(name));
  const mrnSystems = new Set<string>();
  const pages = { self: new Set<string>(), next: new Set<string>() };
  const onLink = (link: unknown): void => {
    if (isObject(link) && (link.relation === 'self' || link.relation === 'next'))
      pages[link.relation].add(String(link.url));
  };
  const read = (): AsyncIterable<JsonRecord[]> =>
    byLine ? readLines(file, LONGEST_RESOURCE) : readValues(file, paths, LONGEST_RESOURCE);

  const toRows = ({ line, value }: JsonRecord): Row[] => {
    if (!isObject(value)) return [{ line, cells: [], unreadable: true }];
    const patients = patientsIn(value, onLink);
    if (patients.length > MOST_HELD_PATIENTS) {
      throw pastLimit(
        placeOf(table, line),
        `more than the limit of ${countOf(MOST_HELD_PATIENTS, 'patient')} in a nested Bundle.`,
      );
    }
    return patients.map((patient) => {
      const cells = cellsOf(PATIENT_COLUMNS, readPatient(patient));
      const row = { line, cells: [...cells, ...systems.map((system) => identifierIn(patient, system))] };
      const system = mrnSystem(patient);
      if (system && mrnSystems.size < LISTED_SYSTEMS) mrnSystems.add(system);
      checkRowLimits(table, row);
      return row;
    });
  };
  const table: Table = {
    name: file.name,
    description: `FHIR Patient resources${byLine ? ' as NDJSON' : hasBundle ? ' in a Bundle' : ''}`,
    unit: byLine ? 'line' : 'record',
    positional: false,
    namesFields: true,
    withheld: PATIENT_WITHHELD,
    notes: new Set(),
    pages,
    async *rows() {
      yield [{ line: 0, cells: [...PATIENT_COLUMNS, ...systems.map((system) => `extra.${system}`)] }];
      let [count, others] = [0, 0];
      for await (const records of read()) {
        for (const { list, value } of records) if (list) onLink(value);
        const found = records.filter(({ list }) => !list).map(toRows);
        const rows = found.flat();
        others += found.filter(({ length }) => length === 0).length;
        count += rows.length;
        if (rows.length > 0) yield rows;
      }
      if (mrnSystems.size > 1 && systems.length === 0) {
        const names = [...mrnSystems].map(quoted).join(', ');
        table.notes!.add(
          `Warning: MRNs come from several systems (${names}), so two people may share one. To take IDs from one, give --map id=SYSTEM.`,
        );
      }
      // A search may end in a page with nobody on it.
      const isPage = SEARCH.test(head) || pages.self.size + pages.next.size > 0;
      if (count === 0 && !isPage) throw badFile(file.name, 'this FHIR file holds no Patient resource.');
      if (others > 0) table.notes!.add(`${file.name}: passed over ${countOf(others, 'other resource')}.`);
    },
  };
  return table;
}
