import { expect } from 'vitest';
import type { Member } from '../../lib/contract/member';
import { member } from './stores';

const FIRST_NAMES = ['Amara', 'Bruno', 'Celeste', 'Dmitri', 'Elodie', 'Farid', 'Greta', 'Hollis'];
const LAST_NAMES = ['Okonkwo', 'Vasquez', 'Thibodeaux', 'Ravensworth', 'Mikkelsen', 'Szabo', 'Ferreira', 'Nakagawa'];

/** People who are nothing like each other, so that each test can have its own. */
export const UNRELATED: Member[] = FIRST_NAMES.flatMap((firstName, row) =>
  LAST_NAMES.map((lastName, column) => {
    const n = row * LAST_NAMES.length + column;
    return member(`AB-${700_001 + n * 37}`, firstName, lastName, {
      birthDate: `${1935 + n}-0${row + 1}-${14 + column}`,
      postalCode: String(20_011 + n * 1013),
      email: `${firstName}.${lastName}@example.com`.toLowerCase(),
      phone: `202-555-01${String(n).padStart(2, '0')}`,
      address: `${n + 1} Mill Rd`,
      employer: 'Acme',
      status: 'active',
      extra: { Union: 'Local 12', Salary: '91000' },
    });
  }),
);

/** Each call of the result gives a person whom no call has given before. */
export function dealer(): () => Member {
  const deck = [...UNRELATED];
  return () => deck.shift() ?? expect.fail('The tests need more people.');
}

export const STRANGER = { firstName: 'Quentin', lastName: 'Zolotarev', birthDate: '1971-12-30', postalCode: '99501' };

export const detailsOf = ({ firstName, lastName, birthDate, postalCode }: Member) => ({
  firstName,
  lastName,
  birthDate: birthDate!,
  postalCode,
});
