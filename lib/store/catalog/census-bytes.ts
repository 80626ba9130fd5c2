// How censuses are stored: the length of all, then each array as a length and its bytes, little-endian and padded to four.
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { RosterIndex } from '../../engines/engine';
import type { PackedTexts } from '../../names/sorted-texts';
import type { Census } from './census';
import { lacking } from '../head';
import type { Memory } from './memory';

/** Reading one takes a few milliseconds, which is all that a request may have to wait. */
const PART_BYTES = 2 * 1024 * 1024;

const partName = (name: string, part: number): string => (part === 0 ? name : `${name}-${part}`);
const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;
const arraysOfTexts = ({ joined, starts }: PackedTexts): ArrayBufferView[] => [Buffer.from(joined), starts];

export function encodeCensuses(censuses: Census[]): Buffer {
  const arrays = censuses.flatMap(({ words, sounds, nameStarts, tokenWords, tokenPlaces, values, valueCounts }) => [
    ...arraysOfTexts(words),
    ...[sounds, nameStarts, tokenWords, tokenPlaces],
    ...arraysOfTexts(values),
    valueCounts,
  ]);
  const bytes = Buffer.alloc(arrays.reduce((total, { byteLength }) => total + 4 + padded(byteLength), 4));
  let offset = bytes.writeUInt32LE(bytes.length);
  for (const { buffer, byteOffset, byteLength } of arrays) {
    offset = bytes.writeUInt32LE(byteLength, offset);
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += padded(byteLength);
  }
  return bytes;
}

/** The arrays are views of the buffer. */
export function decodeCensuses(buffer: ArrayBufferLike): Census[] {
  const [bytes, censuses] = [Buffer.from(buffer), [] as Census[]];
  let end = 4;
  const next = (bytesOfItem: number): [offset: number, length: number] => {
    const [offset, byteLength] = [end + 4, bytes.readUInt32LE(end)];
    end = offset + padded(byteLength);
    return [offset, byteLength / bytesOfItem];
  };
  const numbers = (): Uint32Array => new Uint32Array(buffer, ...next(4));
  const texts = (): PackedTexts => ({ joined: Buffer.from(buffer, ...next(1)).toString(), starts: numbers() });
  while (end < bytes.length) {
    censuses.push({
      words: texts(),
      sounds: numbers(),
      nameStarts: numbers(),
      tokenWords: numbers(),
      tokenPlaces: new Uint16Array(buffer, ...next(2)),
      values: texts(),
      valueCounts: numbers(),
    });
  }
  return censuses;
}

export async function writeCensuses(index: RosterIndex, name: string, censuses: Census[]): Promise<void> {
  const bytes = encodeCensuses(censuses);
  for (let part = 0; part * PART_BYTES < bytes.length; part++) {
    if (part > 0) await yieldToRequests();
    await index.writeAttachment(partName(name, part), bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES));
  }
}

export async function readCensuses(index: RosterIndex, name: string, memory: Memory = ArrayBuffer): Promise<Census[]> {
  let whole: Uint8Array | undefined;
  for (let part = 0; !whole || part * PART_BYTES < whole.length; part++) {
    if (part > 0) await yieldToRequests();
    const bytes = await index.readAttachment(partName(name, part));
    if (!bytes) throw lacking(name);
    whole ??= new Uint8Array(new memory(bytes.readUInt32LE()));
    if (bytes.length !== Math.min(PART_BYTES, whole.length - part * PART_BYTES)) throw lacking(name);
    whole.set(bytes, part * PART_BYTES);
  }
  return decodeCensuses(whole.buffer);
}
