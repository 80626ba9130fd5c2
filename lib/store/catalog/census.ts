import { valuesOf, type Member } from '../../contract/member';
import { packTexts, type PackedTexts } from '../../names/sorted-texts';
import { NAME_FIELDS, namesOf, nameTokens, type NameField, type NameToken } from '../../names/tokens';
import { KEYS_OF_A_WORD, packPlace, storedHashes } from './name-keys';
import { LISTED_FIELDS, listedKey, type ListedField } from '../terms';
import { TextCounts } from './text-counts';

/** The names and listed values of some members, with nothing that says whose they are. */
export interface Census {
  words: PackedTexts;
  /** For each word, the hashes of its two sound keys and its romanisation key; 0 for none. */
  sounds: Uint32Array;
  /** Name n has the tokens from `nameStarts[n]` up to `nameStarts[n + 1]`. */
  nameStarts: Uint32Array;
  tokenWords: Uint32Array;
  /** See `packPlace`. */
  tokenPlaces: Uint16Array;
  /** Each is a `valueEntry`. */
  values: PackedTexts;
  valueCounts: Uint32Array;
}

/** As much of a member as a census counts. */
export type Profile = Pick<Member, NameField | ListedField | 'otherNames' | 'otherPostalCodes'>;

export const PROFILE_FIELDS = [...NAME_FIELDS, ...LISTED_FIELDS, 'otherNames', 'otherPostalCodes'] as const;

export const valueEntry = (field: ListedField, key: string): string =>
  String.fromCharCode('a'.charCodeAt(0) + LISTED_FIELDS.indexOf(field)) + key;

export const namesIn = ({ nameStarts }: Census): number => nameStarts.length - 1;

/** A list of integers that grows without the cost of a JavaScript array. */
class IntegerList {
  length = 0;
  private values = new Uint32Array(256);

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Uint32Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  view(): Uint32Array {
    return this.values.subarray(0, this.length);
  }
}

/** Counts members one by one. */
export class CensusTaker {
  private readonly words = new TextCounts();
  private readonly nameEnds = new IntegerList();
  private readonly tokenWords = new IntegerList();
  private readonly tokenPlaces = new IntegerList();
  /** By the values as stored; keys are made once for each distinct value, at the end. */
  private readonly values = LISTED_FIELDS.map((field) => ({ field, counts: new TextCounts() }));

  add(profile: Profile): void {
    for (const name of namesOf(profile)) this.addName(nameTokens(name));
    for (const { field, counts } of this.values) for (const value of valuesOf(profile, field)) counts.add(value);
  }

  census(): Census {
    return { ...this.packNames(), ...this.packValues() };
  }

  private addName(tokens: NameToken[]): void {
    for (const token of tokens) {
      this.tokenWords.push(this.words.add(token.word));
      this.tokenPlaces.push(packPlace(token));
    }
    this.nameEnds.push(this.tokenWords.length);
  }

  private packNames(): Omit<Census, 'values' | 'valueCounts'> {
    const sorted = [...this.words].sort(([a], [b]) => (a < b ? -1 : 1));
    const words = sorted.map(([word]) => word);
    const idsByPosition = new Uint32Array(this.words.end);
    const sounds = new Uint32Array(words.length * KEYS_OF_A_WORD);
    sorted.forEach(([word, , position], id) => {
      idsByPosition[position] = id;
      sounds.set(storedHashes(word), id * KEYS_OF_A_WORD);
    });
    const nameStarts = new Uint32Array(this.nameEnds.length + 1);
    nameStarts.set(this.nameEnds.view(), 1);
    const tokenWords = this.tokenWords.view().map((position) => idsByPosition[position]!);
    const tokenPlaces = new Uint16Array(this.tokenPlaces.view());
    return { words: packTexts(words), sounds, nameStarts, tokenWords, tokenPlaces };
  }

  private packValues(): Pick<Census, 'values' | 'valueCounts'> {
    const totals = new Map<string, number>();
    for (const { field, counts } of this.values) {
      for (const [value, count] of counts) {
        const key = listedKey(field, value);
        const entry = valueEntry(field, key);
        if (key) totals.set(entry, (totals.get(entry) ?? 0) + count);
      }
    }
    const entries = [...totals.keys()].sort();
    return { values: packTexts(entries), valueCounts: Uint32Array.from(entries, (entry) => totals.get(entry)!) };
  }
}

export const NOBODY: Census = new CensusTaker().census();
