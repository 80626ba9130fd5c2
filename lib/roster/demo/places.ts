import type { VocabularyRow } from '../../contract/suggest';

export interface Town {
  city: string;
  state: string;
  /** The first three digits of its ZIP codes. */
  zipStart: string;
  areaCode: string;
}

export const TOWNS: Town[] = `New York/NY/100/212, Los Angeles/CA/900/213, Chicago/IL/606/312, Houston/TX/770/713,
  Phoenix/AZ/850/602, Philadelphia/PA/191/215, San Antonio/TX/782/210, San Diego/CA/921/619, San Jose/CA/951/408,
  Boston/MA/021/617, Seattle/WA/981/206, Denver/CO/802/303, Atlanta/GA/303/404, Miami/FL/331/305,
  San Francisco/CA/941/415, Portland/OR/972/503, Minneapolis/MN/554/612, St. Louis/MO/631/314, Newark/NJ/071/973,
  New Orleans/LA/701/504, Columbus/OH/432/614, Nashville/TN/372/615, Salt Lake City/UT/841/801, Detroit/MI/482/313,
  Albuquerque/NM/871/505, Springfield/IL/627/217, Springfield/MA/011/413, Portland/ME/041/207, New Haven/CT/065/203,
  Winston-Salem/NC/271/336, Santa Fe/NM/875/505, Coeur d'Alene/ID/838/208, Cañon City/CO/812/719`
  .split(',')
  .map((town) => {
    const [city, state, zipStart, areaCode] = town.trim().split('/') as [string, string, string, string];
    return { city, state, zipStart, areaCode };
  });

export const STREETS = `Maple Oak Cedar Willow Juniper Chestnut Lakeview Hillcrest Meadow Orchard Harbor Prospect Mill
  Quarry Foxglove Heron Larkspur Ridgeway Sycamore Canal Union Garden Summit Alder`.split(/\s+/);

export const STREET_KINDS = ['St', 'Ave', 'Rd', 'Ln', 'Dr', 'Ct'];

export const EMPLOYERS = [
  'Alderbrook Logistics',
  'Bluefen Health',
  'Copperline Foods',
  'Dunmarsh School District',
  'Eastwick & Vale',
  'Fernhollow Energy',
  'Greywater Marine',
  'Harrowgate Insurance',
  'Ironquill Publishing',
  'Juniper Ridge Hospital',
  'Kestrelway Airlines',
  'Lanternfield Software',
  'Mossgrove Farms',
  'Northlatch Manufacturing',
  "O'Tierney Builders",
  'Panadería Tres Lunas',
  'Quillfeather Bank',
  'Redthorn Transit',
  '7 Bridges Engineering',
  'Tidewhistle Hotels',
];

/** A member's ID starts with the prefix of their plan. One prefix starts another, as real ones do. */
export const PLANS = [
  { name: 'PPO Silver', prefix: 'PS' },
  { name: 'PPO Gold', prefix: 'PG' },
  { name: 'HMO', prefix: 'HM' },
  { name: 'High Deductible', prefix: 'HD' },
  { name: 'PPO Gold Plus', prefix: 'PGX' },
];

export const DEMO_PLAN_PREFIXES: VocabularyRow[] = PLANS.map(({ name, prefix }) => ({ text: name, aliases: [prefix] }));
