import { setImmediate } from 'node:timers/promises';
import type { MatchRequest } from '../../contract/match';
import type { Member } from '../../contract/member';
import type { Nicknames } from '../../names/nicknames';
import { everyMember } from '../../store/contents';
import type { Roster } from '../../store/roster';
import { withDayAndMonthSwapped } from '../read/birth';
import { isStandInDate } from '../read/stand-ins';
import { blockKeysOf } from './block-keys';

/** Of a key that more have than this, only a few are taken: enough to see that it is a crowd's. */
const BLOCK = { most: 60, mostNamed: 2000, ofACrowd: 12, mostSingle: 6 };
const DIGITS_OF_A_SLIP = 2;

/** YYYYMMDD, or 0. */
const dayNumber = (iso?: string): number => (iso && !isStandInDate(iso) ? Number(iso.replaceAll('-', '')) : 0);

function areNear(a: number, b: number): boolean {
  let unlike = 0;
  for (; a > 0 && b > 0; a = (a / 10) | 0, b = (b / 10) | 0) if (a % 10 !== b % 10) unlike++;
  return unlike <= DIGITS_OF_A_SLIP;
}

/**
 * A roster in memory, for work that asks about everyone: a search for each row would cost several times as much.
 * Members are kept as JSON outside the heap, and found through one sorted list of keys.
 */
export class MemberTable {
  size = 0;
  private readonly pages: Buffer[] = [];
  /** For each member: the page, the start and end in it, and the birth date. */
  private places = new Uint32Array(1024);
  /** Each entry is a member's number, then a key. As one 64-bit number it sorts by the key. */
  private entries = new Uint32Array(1024);
  private entryCount = 0;

  private constructor(private readonly nicknames: Nicknames) {}

  static async of(roster: Roster, nicknames: Nicknames, onProgress?: (count: number) => void): Promise<MemberTable> {
    const table = new MemberTable(nicknames);
    for await (const members of everyMember(roster.withPrivate())) {
      table.add(members);
      onProgress?.(table.size);
      await setImmediate();
    }
    new BigUint64Array(table.entries.buffer, 0, table.entryCount).sort();
    return table;
  }

  member(number: number): Member {
    const [{ places }, at] = [this, 4 * number];
    return JSON.parse(this.pages[places[at]!]!.toString('utf8', places[at + 1], places[at + 2])) as Member;
  }

  numberOf(id: string): number | undefined {
    return this.block(blockKeysOf({ id }).strong[0] ?? 0, Infinity).find((number) => this.member(number).id === id);
  }

  /** The numbers of those who share a key with this person, whose stand-ins must be gone. `widely` asks by single details instead. */
  candidates(person: MatchRequest, { widely = false } = {}): number[] {
    const { strong, named, single } = blockKeysOf(person, this.nicknames);
    const found = new Set<number>();
    // Someone who gave all four details and shares only one is seldom worth a look.
    const isWhole = person.firstName && person.lastName && person.birthDate && person.postalCode;
    const most = widely && isWhole ? BLOCK.mostSingle : BLOCK.most;
    for (const key of widely ? single : strong) {
      const block = this.block(key, most + 1);
      if (block.length > most) block.length = widely ? 0 : BLOCK.ofACrowd;
      for (const number of block) found.add(number);
    }
    const { birthDate } = person;
    const [born, swapped] = [dayNumber(birthDate), dayNumber(birthDate && withDayAndMonthSwapped(birthDate))];
    for (const key of widely ? [] : named) {
      const block = this.block(key, born ? BLOCK.mostNamed : BLOCK.most + 1).filter((number) => {
        const theirs = this.places[4 * number + 3]!;
        return areNear(born, theirs) || swapped === theirs;
      });
      if (block.length <= BLOCK.most) for (const number of block) found.add(number);
    }
    return [...found];
  }

  private block(signedKey: number, most: number): number[] {
    const { entries, entryCount } = this;
    const key = signedKey >>> 0;
    let [low, high] = [0, entryCount];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (entries[2 * middle + 1]! < key) low = middle + 1;
      else high = middle;
    }
    const numbers: number[] = [];
    for (; low < entryCount && entries[2 * low + 1] === key && numbers.length < most; low++)
      numbers.push(entries[2 * low]!);
    return numbers;
  }

  private add(members: Member[]): void {
    const texts = members.map((member) => JSON.stringify(member));
    this.places = withRoom(this.places, 4 * (this.size + members.length));
    let start = 0;
    members.forEach((member, at) => {
      const end = start + Buffer.byteLength(texts[at]!);
      this.places.set([this.pages.length, start, end, dayNumber(member.birthDate)], 4 * this.size);
      start = end;
      const { strong, named, single } = blockKeysOf(member);
      const keys = new Set(strong.concat(named, single));
      this.entries = withRoom(this.entries, 2 * (this.entryCount + keys.size));
      for (const key of keys) {
        this.entries[2 * this.entryCount] = this.size;
        this.entries[2 * this.entryCount++ + 1] = key;
      }
      this.size++;
    });
    this.pages.push(Buffer.from(texts.join('')));
  }
}

function withRoom(numbers: Uint32Array<ArrayBuffer>, needed: number): Uint32Array<ArrayBuffer> {
  if (needed <= numbers.length) return numbers;
  const larger = new Uint32Array(2 * Math.ceil(needed * 0.75));
  larger.set(numbers);
  return larger;
}
