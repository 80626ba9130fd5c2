import type { RuleOp } from '../../contract/match';
import { fold } from '../../names/fold';
import { soundAlike } from '../../names/sound';
import { FIELD_SLOTS, namesOf, nameTokens, type NameField, type PersonName } from '../../names/tokens';
import type { Catalog } from '../../store/catalog/catalog';
import type { NameIndex } from '../../store/catalog/name-index';
import { nameTerm } from '../../store/terms';
import { editsAllowed, keyTest, type Condition } from './condition';

/** Terms that share a start lie side by side in the index, and are read that much faster. */
const NEIGHBOURS_FOR_A_LOOK_UP = 10;

/** The whole of a name field in each of its spellings. A suffix may have been written after another name. */
function spellings(name: PersonName, field: NameField): string[] {
  return nameTokens(name)
    .filter((token) => token.slot === FIELD_SLOTS[field] && (field === 'suffix' || token.field === field))
    .map((token) => token.word);
}

function wordsWorthTesting(index: NameIndex, op: RuleOp, key: string): readonly string[] {
  const { trie } = index;
  const named = (ids: number[]): string[] => ids.map((id) => trie.words.at(id));
  if (op === 'equals') return [key];
  if (op === 'startsWith') return trie.words.slice(...trie.prefixRange(key));
  if (op === 'soundsLike') return [key, ...named(index.soundingLike(key))];
  if (op === 'fuzzy' && /^[a-z0-9]+$/.test(key)) return named(trie.near(key, { edits: editsAllowed(key) }));
  return trie.words.slice();
}

/** Tests the roster's distinct names, and asks the engine for the people who have those that pass. */
export function nameCondition(catalog: Catalog, field: NameField, op: RuleOp, value: string): Condition | undefined {
  const isFragment = op === 'startsWith' || op === 'endsWith';
  const key = isFragment ? fold(value) : spellings({ firstName: '', lastName: '', [field]: value }, field)[0];
  if (!key) return undefined;
  const slot = FIELD_SLOTS[field];
  const passes =
    op === 'soundsLike' ? (word: string) => word === key || soundAlike(key, word) : keyTest(op, key, editsAllowed(key));

  const counts = new Map<string, number>();
  for (const index of catalog.nameIndexes) {
    for (const word of wordsWorthTesting(index, op, key)) {
      const count = passes(word) ? catalog.nameCount(word, [slot]) : 0;
      if (count > 0) counts.set(word, count);
    }
  }
  return {
    query:
      op === 'startsWith'
        ? { termPrefix: nameTerm(slot, key) }
        : { anyTerm: [...counts.keys()].map((word) => nameTerm(slot, word)) },
    test: (member) => namesOf(member).some((name) => spellings(name, field).some(passes)),
    members: [...counts.values()].reduce((sum, count) => sum + count, 0),
    terms: op === 'startsWith' ? Math.ceil(counts.size / NEIGHBOURS_FOR_A_LOOK_UP) : counts.size,
  };
}
