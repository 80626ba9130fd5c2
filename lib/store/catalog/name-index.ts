import { NameCounts } from './name-counts';
import { KEYS_OF_A_WORD, soundHashes } from './name-keys';
import { bucketOf, type NameTables } from './name-tables';
import { bandOf } from './postings';

/** Also answers which words stand together in a name, and which sound alike, without asking the engine. */
export class NameIndex extends NameCounts<NameTables> {
  /** How many pairs and long names the words from `id` up to `end` have: all that a text of two words goes through. */
  breadth(id: number, end = id + 1): number {
    const { breadthsBefore } = this.tables;
    return breadthsBefore[end]! - breadthsBefore[id]!;
  }

  /** The `bandOf` each of those words. */
  bands(id: number, end = id + 1): number {
    if (id === end) return 0;
    const { postingStarts } = this.tables;
    // Every bit from the first word's up to the last one's.
    return ((bandOf(postingStarts, end - 1) << 1) - bandOf(postingStarts, id)) | 0;
  }

  /** The IDs of the words that share a sound key with this one. */
  soundingLike(word: string): number[] {
    return this.withAnyHash(soundHashes(word));
  }

  /** Whether the word is stored and has one of these hashes, which is much quicker than working its keys out. */
  hasAnyHash(word: string, hashes: number[]): boolean {
    const first = this.trie.idOf(word) * KEYS_OF_A_WORD;
    for (let at = first; first >= 0 && at < first + KEYS_OF_A_WORD; at++)
      if (hashes.includes(this.tables.sounds[at]!)) return true;
    return false;
  }

  /** The IDs of the words that have one of these hashes. */
  withAnyHash(hashes: number[]): number[] {
    const { sounds, bySound, bucketStarts } = this.tables;
    const ids: number[] = [];
    for (const hash of hashes) {
      const bucket = bucketOf(hash, bucketStarts);
      for (let at = bucketStarts[bucket]!; at < bucketStarts[bucket + 1]!; at++)
        if (sounds[bySound[at]!] === hash) ids.push(Math.floor(bySound[at]! / KEYS_OF_A_WORD));
    }
    return ids;
  }
}
