// Sex and second identifiers, from their own fields or from the extra columns where earlier releases kept them.
import type { Match, MatchRequest } from '../../contract/match';
import { fold } from '../../names/fold';
import { identifierKind } from '../../roster/columns/identifier-kinds';
import { remembering } from '../../names/remember';
import { recognise } from '../../roster/columns/headers';
import { isStandInCode } from './stand-ins';

export interface Mark {
  /** `sex`, or the kind of identifier. */
  type: string;
  /** Empty where the value says nothing. */
  key: string;
  /** Where it stands, which is also the name under which it may be private. */
  field: keyof Match['fields'];
}

const SEXES = {
  f: /^(?:f|w|female|woman|girl|femenino|feminin|femme|mujer|weiblich|女)$/,
  m: /^(?:m|male|man|boy|masculino?|homme|hombre|mannlich|男)$/,
};
const SSN_DIGITS = 9;
/** A shorter code is too easily someone else's as well. */
const SHORTEST_CODE = 4;

const sexKey = (text: string): string => (SEXES.f.test(fold(text)) ? 'f' : SEXES.m.test(fold(text)) ? 'm' : '');

/** A part of an SSN counts for nothing, or guesses at a private one could be made a few digits at a time. */
function keyOf(type: string, value: string): string {
  if (type === 'sex') return sexKey(value);
  const key = fold(value);
  const isWhole = type === 'ssn' ? key.length === SSN_DIGITS && /^\d+$/.test(key) : key.length >= SHORTEST_CODE;
  return isWhole && !isStandInCode(key) ? key.replace(/^0+/, '') : '';
}

export const typeOfColumn = remembering(1000, (header) =>
  recognise(header)?.role === 'sex' ? 'sex' : identifierKind(header),
);

export function marksOf({ sex, identifiers = [], extra = {} }: MatchRequest): Mark[] {
  const marks: Mark[] = sex ? [{ type: 'sex', key: sexKey(sex), field: 'sex' }] : [];
  for (const [header, value] of Object.entries(extra)) {
    const type = typeOfColumn(header);
    if (type) marks.push({ type, key: keyOf(type, value), field: `extra.${header}` });
  }
  for (const { type: name, value } of identifiers) {
    const type = identifierKind(name) || `other ${fold(name)}`;
    marks.push({ type, key: keyOf(type, value), field: `identifiers.${name}` });
  }
  return marks;
}
