// Adds and subtracts censuses as they are packed, so that no name is analysed twice.
import { SortedTexts, packTexts, type PackedTexts } from '../../names/sorted-texts';
import { inRanges, type Steps } from '../../names/steps';
import { namesIn, type Census } from './census';
import { KEYS_OF_A_WORD } from './name-keys';

interface Union {
  texts: PackedTexts;
  length: number;
  /** For each of the two lists, the new ID of each text. */
  ids: [Uint32Array, Uint32Array];
}

function* unionOf(first: PackedTexts, second: PackedTexts): Steps<Union> {
  const [a, b, texts] = [new SortedTexts(first), new SortedTexts(second), [] as string[]];
  const ids: Union['ids'] = [new Uint32Array(a.length), new Uint32Array(b.length)];
  let [inA, inB] = [0, 0];
  yield* inRanges(a.length + b.length, (_, taken) => {
    while (inA + inB < taken) {
      const ofA = inA < a.length ? a.at(inA) : undefined;
      const ofB = inB < b.length ? b.at(inB) : undefined;
      const next = ofB === undefined || (ofA !== undefined && ofA < ofB) ? ofA! : ofB;
      if (ofA === next) ids[0][inA++] = texts.length;
      if (ofB === next) ids[1][inB++] = texts.length;
      texts.push(next);
    }
  });
  return { texts: packTexts(texts), length: texts.length, ids };
}

export function* sumOf(first: Census, second: Census): Steps<Census> {
  if (namesIn(first) === 0 || namesIn(second) === 0) return namesIn(first) === 0 ? second : first;
  const words = yield* unionOf(first.words, second.words);
  const values = yield* unionOf(first.values, second.values);
  const tokens = first.tokenWords.length + second.tokenWords.length;
  const sum: Census = {
    words: words.texts,
    sounds: new Uint32Array(words.length * KEYS_OF_A_WORD),
    nameStarts: new Uint32Array(namesIn(first) + namesIn(second) + 1),
    tokenWords: new Uint32Array(tokens),
    tokenPlaces: new Uint16Array(tokens),
    values: values.texts,
    valueCounts: new Uint32Array(values.length),
  };
  for (const [side, part] of [first, second].entries()) {
    const [wordIds, valueIds] = [words.ids[side]!, values.ids[side]!];
    const [firstName, firstToken] = side === 0 ? [0, 0] : [namesIn(first), first.tokenWords.length];
    yield* inRanges(part.sounds.length, (from, to) => {
      for (let at = from; at < to; at++)
        sum.sounds[wordIds[Math.floor(at / KEYS_OF_A_WORD)]! * KEYS_OF_A_WORD + (at % KEYS_OF_A_WORD)] =
          part.sounds[at]!;
    });
    yield* inRanges(part.nameStarts.length, (from, to) => {
      for (let name = from; name < to; name++) sum.nameStarts[firstName + name] = firstToken + part.nameStarts[name]!;
    });
    yield* inRanges(part.tokenWords.length, (from, to) => {
      sum.tokenPlaces.set(part.tokenPlaces.subarray(from, to), firstToken + from);
      for (let token = from; token < to; token++)
        sum.tokenWords[firstToken + token] = wordIds[part.tokenWords[token]!]!;
    });
    valueIds.forEach((id, at) => (sum.valueCounts[id]! += part.valueCounts[at]!));
  }
  return sum;
}

type Names = Pick<Census, 'nameStarts' | 'tokenWords' | 'tokenPlaces'>;

function hashName({ nameStarts, tokenWords, tokenPlaces }: Names, name: number): number {
  let hash = 0;
  for (let token = nameStarts[name]!; token < nameStarts[name + 1]!; token++)
    hash = Math.imul(hash ^ tokenWords[token]!, 0x9e3779b1) + tokenPlaces[token]!;
  return hash >>> 2;
}

function isSameName(first: Names, a: number, second: Names, b: number): boolean {
  const [startA, startB] = [first.nameStarts[a]!, second.nameStarts[b]!];
  const length = first.nameStarts[a + 1]! - startA;
  if (length !== second.nameStarts[b + 1]! - startB) return false;
  for (let at = 0; at < length; at++) {
    if (first.tokenWords[startA + at] !== second.tokenWords[startB + at]) return false;
    if (first.tokenPlaces[startA + at] !== second.tokenPlaces[startB + at]) return false;
  }
  return true;
}

/** Leaves out one name for each of `unwanted`, which uses the same word IDs. */
function* namesWithout(all: Names, unwanted: Names): Steps<Names> {
  const byHash = new Map<number, number[]>();
  yield* inRanges(unwanted.nameStarts.length - 1, (from, to) => {
    for (let name = from; name < to; name++) {
      const hash = hashName(unwanted, name);
      if (!byHash.get(hash)?.push(name)) byHash.set(hash, [name]);
    }
  });
  const nameStarts = new Uint32Array(all.nameStarts.length);
  const [tokenWords, tokenPlaces] = [new Uint32Array(all.tokenWords.length), new Uint16Array(all.tokenWords.length)];
  let [names, tokens] = [0, 0];
  yield* inRanges(all.nameStarts.length - 1, (from, to) => {
    for (let name = from; name < to; name++) {
      const alike = byHash.get(hashName(all, name));
      const same = alike?.findLastIndex((other) => isSameName(all, name, unwanted, other)) ?? -1;
      if (same >= 0) {
        alike!.splice(same, 1);
        continue;
      }
      for (let token = all.nameStarts[name]!; token < all.nameStarts[name + 1]!; token++, tokens++) {
        tokenWords[tokens] = all.tokenWords[token]!;
        tokenPlaces[tokens] = all.tokenPlaces[token]!;
      }
      nameStarts[++names] = tokens;
    }
  });
  return {
    nameStarts: nameStarts.subarray(0, names + 1),
    tokenWords: tokenWords.subarray(0, tokens),
    tokenPlaces: tokenPlaces.subarray(0, tokens),
  };
}

/** The texts whose count is not 0. */
function* counted(packed: PackedTexts, counts: Uint32Array): Steps<PackedTexts> {
  const [texts, kept] = [new SortedTexts(packed), [] as string[]];
  yield* inRanges(texts.length, (from, to) => {
    for (let id = from; id < to; id++) if (counts[id]! > 0) kept.push(texts.at(id));
  });
  return packTexts(kept);
}

/** For each of some texts, its ID among others, or −1. */
function* idsAmong(some: PackedTexts, others: PackedTexts): Steps<Int32Array> {
  const [texts, among] = [new SortedTexts(some), new SortedTexts(others)];
  const ids = new Int32Array(texts.length);
  yield* inRanges(texts.length, (from, to) => {
    for (let at = from; at < to; at++) ids[at] = among.idOf(texts.at(at));
  });
  return ids;
}

/** No word or value is left that only the members of `part` had. */
export function* differenceOf(whole: Census, part: Census): Steps<Census> {
  if (namesIn(part) === 0) return whole;
  const [wordIds, valueIds] = [yield* idsAmong(part.words, whole.words), yield* idsAmong(part.values, whole.values)];
  const names = yield* namesWithout(whole, { ...part, tokenWords: part.tokenWords.map((id) => wordIds[id]!) });
  const { tokenWords } = names;

  const uses = new Uint32Array(whole.words.starts.length - 1);
  yield* inRanges(tokenWords.length, (from, to) => {
    for (let token = from; token < to; token++) uses[tokenWords[token]!]!++;
  });
  let used = 0;
  const newIds = uses.map((count) => (count > 0 ? used++ : 0));
  yield* inRanges(tokenWords.length, (from, to) => {
    for (let token = from; token < to; token++) tokenWords[token] = newIds[tokenWords[token]!]!;
  });

  const valueCounts = whole.valueCounts.slice();
  for (const [at, id] of valueIds.entries())
    if (id >= 0) valueCounts[id] = Math.max(0, valueCounts[id]! - part.valueCounts[at]!);
  return {
    ...names,
    words: yield* counted(whole.words, uses),
    sounds: whole.sounds.filter((_, at) => uses[Math.floor(at / KEYS_OF_A_WORD)]! > 0),
    values: yield* counted(whole.values, valueCounts),
    valueCounts: valueCounts.filter((count) => count > 0),
  };
}
