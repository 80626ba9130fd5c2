import fs from 'node:fs';
import Papa from 'papaparse';
import { fold } from '../lib/names/fold';
import { EMPLOYERS, PLANS, TOWNS } from '../lib/roster/demo/places';
import { Random } from '../lib/roster/demo/random';
import { inBatches } from '../lib/store/batches';
import { GIVEN_NAMES, SURNAMES } from './names';

const COLUMNS = [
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

/** The same people for the same size, made afresh each time so that the benchmark itself holds none in memory. */
export function* people(size: number): Generator<Person> {
  const random = new Random(1);
  for (let serial = 0; serial < size;) {
    const { city, state } = random.pick(TOWNS);
    const household = {
      lastName: SURNAMES.draw(random) + (random.chance(0.03) ? `-${SURNAMES.draw(random)}` : ''),
      address: `${random.integer(1, 9999)} ${SURNAMES.draw(random)} St`,
      city,
      state,
      postalCode: padded(random.integer(300, 33_000) * 3, 5),
      employer: random.pickSkewed(EMPLOYERS),
      plan: random.pick(PLANS).name,
    };
    for (let left = random.pick([1, 1, 1, 2, 2, 3, 4]); left > 0 && serial < size; left--, serial++) {
      const firstName = GIVEN_NAMES.draw(random);
      // Steps of a prime give distinct numbers in no visible order.
      const scattered = (serial * 15_485_863) % 79_999_987;
      yield {
        ...household,
        id: `B${padded(scattered, 8)}`,
        firstName,
        middleName: random.chance(0.6) ? GIVEN_NAMES.draw(random) : '',
        birthDate: new Date(Date.UTC(1940, 0, random.integer(1, 24_800))).toISOString().slice(0, 10),
        email: `${fold(firstName[0] + household.lastName)}${serial}@example.com`,
        phone: `(${200 + (scattered % 800)}) 55${padded(Math.floor(scattered / 800), 5).replace(/^./, '$&-')}`,
        status: random.chance(0.9) ? 'active' : 'inactive',
      };
    }
  }
}

export function writeRoster(size: number, file: string): void {
  fs.writeFileSync(file, `${COLUMNS.join()}\n`);
  for (const batch of inBatches(people(size), 10_000)) {
    fs.appendFileSync(file, `${Papa.unparse(batch, { columns: [...COLUMNS], header: false, newline: '\n' })}\n`);
  }
}
