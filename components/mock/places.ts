export interface City {
  id: string;
  name: string;
  country: string;
}

const BY_COUNTRY = {
  Brazil: ['Manaus', 'Maringá', 'Marília', 'São Paulo', 'Salvador', 'Santos'],
  Canada: ['Markham', 'Montréal', 'Québec', 'Saskatoon', 'London'],
  China: ['北京', '上海', '南京'],
  France: ['Marseille', 'Martigues', 'Mâcon', 'Paris', 'Saint-Étienne'],
  Germany: ['Mainz', 'Mannheim', 'Magdeburg', 'Marburg', 'München'],
  Spain: ['Madrid', 'Málaga', 'Marbella', 'San Sebastián', 'Santander'],
  'United Kingdom': ['London', 'Manchester', 'Margate', 'Maidstone', 'York'],
  'United States': ['Boston', 'Denver', 'Madison', 'Marietta', 'New York', 'San Antonio', 'San Francisco', 'Seattle'],
};

export const CITIES: City[] = Object.entries(BY_COUNTRY).flatMap(([country, names]) =>
  names.map((name) => ({ id: `${name}, ${country}`, name, country })),
);

export const EMPLOYERS = [
  'Alder Street Bakery',
  'Brightwater Schools',
  'Copperline Transit',
  'Juniper Health',
  'Northgate Foundry',
];
