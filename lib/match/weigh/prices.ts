// The one table of what each level is worth.
import type { GivenLevel, Kind, Level, Levels } from '../compare/levels';

/**
 * `bits` is the level's price. Where a comparison counts the holders of a value, the value's rarity is added to it.
 * `share` is how often two records of one person are at this level. A file in which that is twice as often pays one
 * bit more for it.
 */
export type Price = readonly [bits: number, share: number];
export type Prices = Record<Kind, Partial<Record<Level, Price>>>;

const GIVEN_NAME: Record<Exclude<GivenLevel, 'differs'>, Price> = {
  same: [0, 0.8],
  nickname: [-2, 0.06],
  spelling: [-2, 0.02],
  part: [-2, 0.01],
  close: [-4, 0.04],
  relatedName: [-4, 0.01],
  middleName: [-4, 0.01],
  shortForm: [-5, 0.01],
  middleNickname: [-6, 0.005],
  loose: [-7, 0.01],
  // These three have no rarity. About one person in twelve has a given initial.
  sameInitial: [2, 0.002],
  initial: [2, 0.02],
  initials: [7, 0.002],
};
const CONTACT = { same: [-1, 0.73], close: [-7, 0.02], differs: [-2, 0.25] } as const;

/** People move and marry more often than they change a given name. */
export const DEFAULT_PRICES: Prices = {
  firstName: { ...GIVEN_NAME, differs: [-10, 0.001] },
  middleName: { ...GIVEN_NAME, same: [0, 0.4], sameInitial: [2, 0.2], initial: [2, 0.2], differs: [-5, 0.03] },
  lastName: {
    same: [0, 0.89],
    part: [-2, 0.03],
    close: [-4, 0.05],
    closeInPart: [-6, 0.005],
    loose: [-7, 0.017],
    differs: [-7, 0.008],
  },
  suffix: { same: [3, 0.99], differs: [-6, 0.01] },
  birthDate: {
    same: [0, 0.88],
    swapped: [-4, 0.03],
    close: [-8, 0.08],
    // The month and year, of about 64 years of birth.
    part: [9.5, 0.005],
    standIn: [0, 0.003],
    decadesOff: [-10, 0.0001],
    differs: [-10, 0.0004],
    otherGeneration: [-10, 0.0006],
  },
  birthYear: { same: [6, 0.999], differs: [-10, 0.001] },
  sex: { same: [1, 0.985], differs: [-5, 0.015] },
  // An ID is worth more than singling out one person.
  id: { same: [4, 0.985], differs: [-6, 0.015] },
  identifier: { same: [4, 0.985], differs: [-6, 0.015] },
  recordNumber: { same: [4, 0.94], differs: [-4, 0.06] },
  postalCode: { same: [0, 0.88], close: [-6, 0.06], differs: [-4, 0.06] },
  // A household's details fall short of singling out one person.
  address: { ...CONTACT, same: [-1, 0.7], part: [-4, 0.03] },
  phone: CONTACT,
  email: CONTACT,
  subscriberId: { same: [-1, 0.75], differs: [-2, 0.25] },
  place: { same: [0, 0.5], implied: [0, 1], differs: [-1, 0.5] },
  coverage: { same: [0, 0.75], differs: [-1, 0.25] },
  // Nothing counts the values of extra columns, so an agreement is given little.
  extra: { same: [1, 0.75], differs: [-1, 0.25] },
} satisfies { [K in Kind]: Record<Levels[K], Price> };

/** For each name, where the first and the last changed places. */
export const SWAPPED_NAME_BITS = -1;
