import fs from 'node:fs';
import Papa from 'papaparse';
import { inBatches } from '../lib/flow/batches';
import { fold } from '../lib/names/fold';
import { EMPLOYERS, PLANS, TOWNS } from '../lib/roster/demo/places';
import { Random } from '../lib/roster/demo/random';
import type { NameLists } from './name-lists';
import type { RealPerson } from './real-people';

export const COLUMNS = [
  'id',
  'firstName',
  'middleName',
  'lastName',
  'birthDate',
  'email',
  'phone',
  'address',
  'city',
  'state',
  'postalCode',
  'employer',
  'plan',
  'status',
] as const;

export type Person = Record<(typeof COLUMNS)[number], string>;

const padded = (number: number, width: number): string => String(number).padStart(width, '0');

const SAMPLE_SIZE = 50_000;
const MOST_DRAWS = 1_000_000;

export const birthDateOf = (random: Random): string =>
  new Date(Date.UTC(1940, 0, random.integer(1, 24_800))).toISOString().slice(0, 10);

export const fullName = ({ firstName, lastName }: Pick<Person, 'firstName' | 'lastName'>): string =>
  `${fold(firstName)} ${fold(lastName)}`;

export const identityOf = (person: Pick<Person, 'firstName' | 'lastName' | 'birthDate'>): string =>
  `${fullName(person)} ${person.birthDate}`;

/** Draws again while the kind of typing does not suit whoever was drawn. */
export function drawUntil<T>(draw: () => T | undefined): T {
  for (let tries = 0; tries < MOST_DRAWS; tries++) {
    const drawn = draw();
    if (drawn) return drawn;
  }
  throw new Error('Nobody on this roster suits one of the kinds of typing. Give a larger size.');
}

function* generatedPeople(size: number, lists: NameLists): Generator<Person> {
  const random = new Random(1);
  for (let serial = 0; serial < size;) {
    const { city, state } = random.pick(TOWNS);
    const household = {
      lastName: lists.surname(random) + (random.chance(0.03) ? `-${lists.surname(random)}` : ''),
      address: `${random.integer(1, 9999)} ${lists.surname(random)} St`,
      city,
      state,
      postalCode: padded(random.integer(300, 33_000) * 3, 5),
      employer: random.pickSkewed(EMPLOYERS),
      plan: random.pick(PLANS).name,
    };
    for (let left = random.pick([1, 1, 1, 2, 2, 3, 4]); left > 0 && serial < size; left--, serial++) {
      const birthDate = birthDateOf(random);
      const givenName = lists.givenNames(random, parseInt(birthDate));
      const firstName = givenName();
      // Steps of a prime give distinct numbers in no visible order.
      const scattered = (serial * 15_485_863) % 79_999_987;
      yield {
        ...household,
        id: `B${padded(scattered, 8)}`,
        firstName,
        middleName: random.chance(0.6) ? givenName() : '',
        birthDate,
        email: `${fold(firstName[0] + household.lastName)}${serial}@example.com`,
        phone: `(${200 + (scattered % 800)}) 55${padded(Math.floor(scattered / 800), 5).replace(/^./, '$&-')}`,
        status: random.chance(0.9) ? 'active' : 'inactive',
      };
    }
  }
}

/** Generated people. The first of them, up to half, have the names and birth dates of real ones. */
export class BenchRoster {
  /** Some of those with generated names, to draw queries from. */
  readonly sample: Person[] = [];
  /** The first people of the roster, in the order of `real`. */
  readonly realOnRoster: Person[] = [];
  readonly fullNames = new Set<string>();
  readonly identities = new Set<string>();

  constructor(
    readonly size: number,
    readonly lists: NameLists,
    readonly real: RealPerson[],
  ) {
    this.real = real.slice(0, size / 2);
    const random = new Random(5);
    for (const person of this.people()) {
      this.fullNames.add(fullName(person));
      this.identities.add(identityOf(person));
      if (this.realOnRoster.length < this.real.length) this.realOnRoster.push(person);
      else if (random.chance(SAMPLE_SIZE / size)) this.sample.push(person);
    }
  }

  /** The same people each time, made afresh so that the benchmark need not hold them in memory. */
  *people(): Generator<Person> {
    let at = 0;
    for (const person of generatedPeople(this.size, this.lists)) yield { ...person, ...this.real[at++]?.stored };
  }

  write(file: string): void {
    fs.writeFileSync(file, `${COLUMNS.join()}\n`);
    for (const batch of inBatches(this.people(), 10_000)) {
      fs.appendFileSync(file, `${Papa.unparse(batch, { columns: [...COLUMNS], header: false, newline: '\n' })}\n`);
    }
  }
}
