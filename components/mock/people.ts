import type { Member } from '../../lib/contract/member';

// Everyone here is invented, with numbers and mailboxes from the ranges that are reserved for fiction.

const HOMES = {
  madison: { address: '14 Tamarack Way', city: 'Madison', state: 'WI', postalCode: '53703' },
  tucson: { address: '902 Ocotillo St', city: 'Tucson', state: 'AZ', postalCode: '85705' },
  portland: { address: '77 Wren Ave', city: 'Portland', state: 'ME', postalCode: '04101' },
  oakland: { address: '2310 Linden Ct', city: 'Oakland', state: 'CA', postalCode: '94607' },
};

function person(id: string, firstName: string, lastName: string, birthDate: string, rest: Partial<Member>): Member {
  const usual = { employer: 'Juniper Health', plan: 'PPO Gold', status: 'active', extra: {} };
  return { id, firstName, lastName, birthDate, ...usual, ...rest };
}

export const MARGARET = person('GX2041', 'Margaret', 'Thistlewood', '1961-03-09', {
  ...HOMES.madison,
  middleName: 'Anne',
  email: 'm.thistlewood@example.com',
  phone: '(608) 555-0142',
  updatedAt: '2025-08-14',
  extra: { 'Group number': '88-1204' },
});

export const MAXIMILIANA = person(
  'GX7730-0001-DEPENDANT-02',
  'Maximiliana Guadalupe',
  'Wolfenbüttel-Featherstonehaugh de la Santísima Trinidad',
  '1988-12-01',
  {
    ...HOMES.tucson,
    city: 'Rancho Santa Margarita de los Remedios',
    email: 'maximiliana.guadalupe.wolfenbuettel-featherstonehaugh@correspondence.example.com',
    employer: 'Consolidated Intercontinental Lighthouse and Harbour Maintenance Cooperative',
  },
);

export const XIULAN = person('GX5518', '秀兰', '欧阳', '1972-10-02', { ...HOMES.oakland, status: 'inactive' });

export const ROSALIND = person('GX8120-02', 'Rosalind', 'Achterberg', '1979-08-17', {
  ...HOMES.oakland,
  country: 'US',
  otherNames: [{ lastName: 'Vantongeren' }, { firstName: 'Lindy' }],
  phone: '(510) 555-0117',
  otherPhones: ['(510) 555-0163', '+44 20 7946 0321'],
  email: 'rosalind@example.com',
  otherEmails: ['r.vantongeren@example.org'],
  otherPostalCodes: ['97205'],
  subscriberId: 'GX8120',
  relationship: 'Spouse',
  coverageStart: '2019-01-01',
});

export const PEOPLE: Member[] = [
  MARGARET,
  person('GX2042', 'Marcus', 'Thistlewood', '1990-07-21', { ...HOMES.madison, plan: 'HMO Basic' }),
  person('GX3310', 'María José', 'Quintanar', '1983-01-30', { ...HOMES.tucson, preferredName: 'Majo' }),
  person('GX3977', 'Hélène', 'Marchetoux', '1976-05-12', { ...HOMES.portland, employer: 'Copperline Transit' }),
  person('GX4105', 'Martin', 'Okonkwo-Bell', '1969-09-04', { ...HOMES.oakland, status: 'inactive' }),
  person('GX6001', 'Daniel', 'Fernsby', '1955-02-17', { ...HOMES.portland, suffix: 'Sr.', plan: 'Senior Plus' }),
  person('GX6002', 'Daniel', 'Fernsby', '1984-11-08', { ...HOMES.portland, suffix: 'Jr.' }),
  person('GX6417', 'Daniel', 'Fernsby', '1984-11-08', {
    ...HOMES.tucson,
    employer: 'Northgate Foundry',
    plan: 'HMO Basic',
  }),
  person('GX6003', 'Danielle', 'Fernsby', '1984-11-08', HOMES.portland),
  ROSALIND,
  person('GX8120', 'Tobias', 'Achterberg', '1977-08-18', { ...HOMES.oakland, coverageStart: '2019-01-01' }),
  {
    ...person('GX8344', 'Ingeborg', 'Achterberg', '', { city: 'Utrecht', country: 'NL', coverageEnd: '2024-06-30' }),
    birthDate: undefined,
    birthYear: '1948',
  },
  MAXIMILIANA,
  XIULAN,
];
