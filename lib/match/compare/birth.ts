import { editDistance } from '../../names/edit-distance';
import { withDayAndMonthSwapped, type Birth } from '../read/birth';
import { isStandInDate } from '../read/stand-ins';
import type { Holders } from './holders';
import { at, exactly, type Comparison, type Comparisons } from './levels';

/** Birth years this far apart may be a parent's and a child's, however alike the digits. */
const GENERATION_YEARS = 12;
/** A date that so many of a roster have is its own stand-in. */
const CROWD = { least: 20, share: 0.02 };

function compareDates(typed: string, stored: string, holders: Holders): Comparison {
  const count = holders.ofValue('birthDate', stored);
  if (typed === stored) return at('birthDate', 'same', count);
  if (withDayAndMonthSwapped(typed) === stored) return at('birthDate', 'swapped', count);
  const isWrongCentury = typed.slice(2) === stored.slice(2);
  const isOneOff = editDistance(typed, stored) === 1;
  const isOneGeneration = Math.abs(parseInt(typed) - parseInt(stored)) < GENERATION_YEARS;
  if (isWrongCentury || (isOneOff && isOneGeneration)) return at('birthDate', 'close', count);
  return at('birthDate', isOneOff ? 'decadesOff' : isOneGeneration ? 'differs' : 'otherGeneration');
}

/** The years are compared only where one side lacks the rest of the date. */
export function compareBirths(typed: Birth, stored: Birth, holders: Holders): Comparisons {
  const crowd = Math.max(CROWD.least, holders.population * CROWD.share);
  const isStandIn = (date?: string): boolean =>
    date !== undefined && (isStandInDate(date) || holders.ofValue('birthDate', date) >= crowd);
  if (isStandIn(typed.birthDate) || isStandIn(stored.birthDate)) {
    return { birthDate: at('birthDate', typed.birthDate === stored.birthDate ? 'standIn' : 'missing') };
  }
  if (typed.birthDate && stored.birthDate)
    return { birthDate: compareDates(typed.birthDate, stored.birthDate, holders) };
  if (typed.birthMonth && stored.birthDate) {
    return { birthDate: at('birthDate', stored.birthDate.startsWith(typed.birthMonth) ? 'part' : 'differs') };
  }
  const [a, b] = [typed, stored].map(({ birthDate, birthYear }) => birthDate?.slice(0, 4) || birthYear);
  const birthDate = at('birthDate', 'missing');
  return a && b ? { birthDate, birthYear: exactly('birthYear', a, b) } : { birthDate };
}
