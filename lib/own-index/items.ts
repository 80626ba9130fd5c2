import type { TextRange } from '../contract/lookup';
import { EditCost } from '../names/edit-cost';
import { fold, foldedWords, splitWords } from '../names/fold';
import { soundAlike } from '../names/sound';
import { highlightPrefix } from '../suggest/highlight';
import type { Typed } from './queries';
import type { Hit } from './their-index';

/** One document, in the shape that `<Autocomplete>` shows without further props. */
export interface IndexItem<Field extends string = string> {
  id: string;
  label: string;
  /** Where the typed words stand in `label`. */
  highlights: TextRange[];
  /** The listed fields that the document has. */
  fields: Partial<Record<Field, unknown>>;
  /** Where the typed words stand in each of those that is a string. */
  fieldHighlights: Partial<Record<Field, TextRange[]>>;
}

export interface IndexAnswer<Field extends string = string> {
  items: IndexItem<Field>[];
  didYouMean?: string;
}

export interface Presentation<Field extends string> {
  /** The fields that are sent to the browser, by their dotted paths. No other ever is. */
  fields: readonly Field[];
  /** An item's text. By default the first of `fields` that has a value. */
  label?: (fields: IndexItem<Field>['fields']) => string;
  /** The one of `fields` that identifies an item. By default the document's `_id` does. */
  idField?: NoInfer<Field>;
}

/** Only so much of a long value is read for highlights and corrections. */
const MOST_CHARACTERS_READ = 500;
/** What `EditCost` charges for two arbitrary letters. */
const DEAREST_CORRECTION = 15;

const COMPLETION_KEYS = ['input', 'weight', 'contexts'];

/** A dotted path may lead through objects and lists, or be one key that has dots in it. */
function valueAt(value: unknown, path: string): unknown {
  if (Array.isArray(value)) return value.flatMap((one) => valueAt(one, path) ?? []);
  for (const [key, inner] of Object.entries(typeof value === 'object' ? (value ?? {}) : {})) {
    const found: unknown =
      key === path ? inner : path.startsWith(`${key}.`) ? valueAt(inner, path.slice(key.length + 1)) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

function textOf(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  if (typeof value !== 'object' || !value) return '';
  const isCompletion = 'input' in value && Object.keys(value).every((key) => COMPLETION_KEYS.includes(key));
  return isCompletion ? textOf(value.input) : Object.values(value).map(textOf).filter(Boolean).join(', ');
}

/** Each typed word marks a word of its own. The longest choose first, or in "a ann" the "a" would take Ann. */
function highlight(text: string, typed: Typed): TextRange[] {
  let left = text.slice(0, MOST_CHARACTERS_READ);
  const ranges = foldedWords(typed.text)
    .sort((a, b) => b.length - a.length)
    .flatMap((word) => {
      const found = highlightPrefix(left, word);
      for (const [start, end] of found) {
        const rest = left
          .slice(end)
          .replace(/^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{N}]+/u, (tail) => ' '.repeat(tail.length));
        left = left.slice(0, start).padEnd(end) + rest;
      }
      return found;
    });
  return ranges.sort(([a], [b]) => a - b);
}

export function itemOf<Field extends string>(
  hit: Hit,
  typed: Typed,
  presentation: Presentation<Field>,
  sources: readonly string[] = presentation.fields,
): IndexItem<Field> {
  const values = presentation.fields
    .map((name, at) => [name, valueAt(hit._source, sources[at]!)] as const)
    .filter(([, value]) => value !== undefined);
  const fields = Object.fromEntries(values) as IndexItem<Field>['fields'];
  const label = presentation.label?.(fields) ?? values.map(([, value]) => textOf(value)).find(Boolean) ?? '';
  const marked = values.flatMap(([name, value]) =>
    typeof value === 'string' ? [[name, highlight(value, typed)]] : [],
  );
  return {
    id: presentation.idField ? textOf(fields[presentation.idField]) : hit._id,
    label,
    highlights: highlight(label, typed),
    fields,
    fieldHighlights: Object.fromEntries(marked) as IndexItem<Field>['fieldHighlights'],
  };
}

/**
 * The typed text, respelt with the words of the best item. The cluster's own suggesters know no filter, and would
 * offer words of documents and fields that the caller may not see.
 */
export function correction({ words }: Typed, { fields }: IndexItem): string | undefined {
  const known = Object.values(fields).flatMap((value) => {
    const text = textOf(value).slice(0, MOST_CHARACTERS_READ);
    // Also whole between spaces, for O'Brien.
    const runs = [...text.split(/[\s,]+/), ...splitWords(text).map(({ start, end }) => text.slice(start, end))];
    return runs.map((run) => ({ run, folded: fold(run) })).filter(({ folded }) => folded);
  });
  const respelt = words.map((word) => {
    const typed = fold(word);
    if (known.some(({ folded }) => folded.startsWith(typed))) return word;
    const edits = new EditCost(typed);
    const costOf = (folded: string): number =>
      Math.min(edits.to(folded), edits.prefixCost + 1, soundAlike(typed, folded) ? DEAREST_CORRECTION : Infinity);
    const [best] = known.map(({ run, folded }) => ({ run, cost: costOf(folded) })).sort((a, b) => a.cost - b.cost);
    return best && best.cost <= DEAREST_CORRECTION ? best.run : word;
  });
  return respelt.some((word, at) => word !== words[at]) ? respelt.join(' ') : undefined;
}
