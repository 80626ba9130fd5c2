// Reads from an index's definition which of its fields can answer typing, and how.
import { RollcallError } from '../contract/errors';

interface Property {
  type?: string;
  index?: boolean;
  /** What an alias stands for. */
  path?: string;
  analyzer?: string;
  contexts?: { name: string }[];
  properties?: Record<string, Property>;
  fields?: Record<string, Property>;
}

interface Analysis {
  analyzer?: Record<string, { filter?: string | string[] }>;
  filter?: Record<string, { type?: string }>;
}

/** One index, as `GET /INDEX` describes it. */
export interface IndexDefinition {
  name?: string;
  aliases?: Record<string, { filter?: object }>;
  mappings?: Property;
  settings?: { index?: { analysis?: Analysis } };
}

const KINDS = ['search_as_you_type', 'completion', 'text', 'keyword', 'phonetic'] as const;
type Kind = (typeof KINDS)[number];

export interface SearchField {
  path: string;
  kind: Kind;
  /** The field of the document that it indexes: `name` for the subfield `name.suggest`. */
  origin: string;
  /** The `nested` object that holds it. */
  nestedIn?: string;
  contexts?: string[];
  /** A completion field's default analyzer does, so that "7m" would complete to "3M". */
  dropsDigits?: boolean;
  /** The indices that have it so, where others of the pattern do not. */
  indices?: string[];
}

export interface FieldChoice {
  /** An index, an alias or a pattern. */
  index: string;
  fields: readonly string[];
  /** The fields to search, the most important first. By default they are chosen from the mapping. */
  search?: readonly string[];
}

/** The options, or the index, must change before anything can be answered. The message says how. */
export const setupError = (message: string): RollcallError =>
  new RollcallError('internal', message, { shown: message });

const TYPE_KINDS: Record<string, Kind> = {
  ...Object.fromEntries(KINDS.map((kind) => [kind, kind])),
  match_only_text: 'text',
  wildcard: 'keyword',
};
const PHONETIC_NAME = /phonetic|metaphone|soundex/i;
const WHAT_TO_ADD = 'Add the subfield "fields": { "typed": { "type": "search_as_you_type" } }';

function isPhonetic(subfield: string, { analyzer = '' }: Property, analysis: Analysis = {}): boolean {
  const filters = [analysis.analyzer?.[analyzer]?.filter ?? []].flat();
  const types = filters.map((name) => analysis.filter?.[name]?.type ?? name);
  return [subfield, analyzer, ...types].some((name) => PHONETIC_NAME.test(name));
}

/** Every field and subfield that text can be searched in. */
function searchableIn({ mappings = {}, settings }: IndexDefinition): SearchField[] {
  const walk = ({ properties = {} }: Property, parent: string, nestedIn?: string): SearchField[] =>
    Object.entries(properties).flatMap(([name, property]) => {
      const origin = parent + name;
      if (property.properties) return walk(property, `${origin}.`, property.type === 'nested' ? origin : nestedIn);
      return [['', property] as const, ...Object.entries(property.fields ?? {})].flatMap(([subfield, own]) => {
        const kind = TYPE_KINDS[own.type ?? ''];
        if (!kind || own.index === false) return [];
        return {
          path: subfield ? `${origin}.${subfield}` : origin,
          kind: kind === 'text' && isPhonetic(subfield, own, settings?.index?.analysis) ? 'phonetic' : kind,
          origin,
          nestedIn,
          contexts: own.contexts?.map((context) => context.name),
          dropsDigits: kind === 'completion' && (own.analyzer ?? 'simple') === 'simple',
        };
      });
    });
  return walk(mappings, '');
}

const ofKind = (fields: SearchField[], ...kinds: Kind[]): SearchField[] =>
  fields.filter(({ kind }) => kinds.includes(kind));

/** The best of one field's ways to be searched by words, and its ways that add something to that. */
function bestWays(ways: SearchField[]): SearchField[] {
  const byWords = [ofKind(ways, 'search_as_you_type'), ofKind(ways, 'text'), ofKind(ways, 'keyword')];
  return [...(byWords.find((some) => some.length > 0) ?? []), ...ofKind(ways, 'completion', 'phonetic')];
}

/** Fields that were made for typing come first. No other is searched unless it is shown: a hit gives its words away. */
function defaultOrigins(all: SearchField[], shown: readonly string[], sourceOf: (name: string) => string): string[] {
  const originsOf = (kind: Kind): string[] => ofKind(all, kind).map(({ origin }) => origin);
  const shownOf = (kind: Kind): string[] => shown.filter((name) => originsOf(kind).includes(sourceOf(name)));
  const typed =
    shownOf('search_as_you_type').length > 0 ? shownOf('search_as_you_type') : originsOf('search_as_you_type');
  const made = [...typed, ...originsOf('completion')];
  return made.length > 0 ? made : shownOf('text');
}

/** The field of the document that holds a name's value: another one, where the name is an alias. */
export function sourceFieldOf({ mappings }: IndexDefinition, name: string): string {
  const at = (path: string): Property | undefined =>
    path.split('.').reduce((property, key) => property?.properties?.[key], mappings);
  const { type, path = name } = at(name) ?? {};
  if (type !== 'alias') return name;
  // What is no field of its own is a subfield.
  return at(path) ? path : path.slice(0, path.lastIndexOf('.'));
}

/** The fields to search, the most important first. Each index of an alias or a pattern is read by its own mapping. */
export function fieldsToSearch(definitions: IndexDefinition[], { index, fields, search }: FieldChoice): SearchField[] {
  const mapped = definitions.map((definition) => ({ definition, all: searchableIn(definition) }));
  const defaults = mapped.flatMap(({ definition, all }) =>
    defaultOrigins(all, fields, (name) => sourceFieldOf(definition, name)),
  );
  const names = [...new Set(search ?? defaults)];
  if (names.length === 0) {
    throw setupError(
      `The index "${index}" has no search_as_you_type or completion field, and none of the listed fields is text. ` +
        `${WHAT_TO_ADD} to "${fields[0]}" and index the documents again, or name a keyword field in the search option.`,
    );
  }
  const found = new Map<string, { field: SearchField; holders: Set<IndexDefinition> }>();
  for (const name of names) {
    const ways = mapped.flatMap(({ definition, all }) => {
      const source = sourceFieldOf(definition, name);
      const own = all.filter(({ path, origin }) => origin === source || path === source);
      return bestWays(own).map((field) => ({ field, definition }));
    });
    if (ways.length === 0) {
      throw setupError(
        `The index "${index}" has no field "${name}" in which text can be searched. ` +
          `Check the name. If it is right: ${WHAT_TO_ADD.toLowerCase()} to it, and index the documents again.`,
      );
    }
    for (const { field, definition } of ways) {
      const key = JSON.stringify(field);
      found.set(key, { field, holders: (found.get(key)?.holders ?? new Set<IndexDefinition>()).add(definition) });
    }
  }
  return [...found.values()].map(({ field, holders }) =>
    holders.size === definitions.length ? field : { ...field, indices: [...holders].map(({ name }) => name!) },
  );
}
