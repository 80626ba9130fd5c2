// Between FHIR R4's Patient and Rollcall's own shapes.
import { createHash, randomUUID } from 'node:crypto';
import { MATCH_LIMITS, type Match, type MatchGrade, type MatchRequest } from '../../../contract/match';
import { valuesOf, type Member } from '../../../contract/member';

import { marksOf } from '../../../match/read/marks';
import { readStatus } from '../../../names/status';
import { readPatient } from '../../../roster/files/fhir-patient';

export interface FhirPatient {
  resourceType: 'Patient';
  id: string;
  identifier: { type: { text: string; coding?: { system: string; code: string }[] }; value: string }[];
  active?: boolean;
  name: { use: string; family?: string; given?: string[]; suffix?: string[] }[];
  telecom?: { system: string; value: string }[];
  gender?: string;
  birthDate?: string;
  address?: { line?: string[]; city?: string; state?: string; postalCode?: string; country?: string }[];
}

export interface FhirMatch {
  fullUrl: string;
  resource: FhirPatient;
  search: { extension: { url: string; valueCode: MatchGrade }[]; mode: 'match'; score: number };
}

const MEMBER_NUMBER = { system: 'http://terminology.hl7.org/CodeSystem/v2-0203', code: 'MB' };
const MATCH_GRADE = 'http://hl7.org/fhir/StructureDefinition/match-grade';
const FHIR_ID = /^[A-Za-z\d.-]{1,64}$/;
const EXTRA = 'extra.';
/** Each grade has its own stretch of FHIR's score, so that the two never disagree. */
const SCORES: Record<MatchGrade, [from: number, to: number]> = {
  possible: [0, 0.5],
  probable: [0.5, 0.9],
  certain: [0.9, 1],
};
/** The bits at which a match is halfway along its stretch. */
const HALFWAY_BITS = 30;

/** The Patient's own `id` is the caller's, and says nothing. The member ID is an identifier of type MB. */
export function requestFrom(patient: Record<string, unknown>): Record<string, unknown> {
  const {
    id,
    status,
    updatedAt,
    'extra.Member Number': memberId,
    'extra.Address 2': flat,
    ...values
  } = readPatient(patient);
  const given = Object.entries(values).flatMap(([name, value]): [string, unknown][] =>
    value?.length ? [[name, Array.isArray(value) ? value.slice(0, MATCH_LIMITS.listItems) : value]] : [],
  );
  const isExtra = ([name]: [string, unknown]): boolean => name.startsWith(EXTRA);
  const request: MatchRequest = Object.fromEntries(given.filter((entry) => !isExtra(entry)));
  const extra = Object.fromEntries(given.filter(isExtra).map(([name, value]) => [name.slice(EXTRA.length), value]));
  if (memberId) request.id = memberId as string;
  if (flat && request.address) request.address += `, ${flat as string}`;
  return { ...request, extra };
}

/** FHIR allows no empty text, list or element. */
const listed = <Item>(items: (Item | undefined | '')[]): Item[] | undefined => {
  const kept = items.filter((item): item is Item => Boolean(item));
  return kept.length > 0 ? kept : undefined;
};

function patientOf(member: Member): FhirPatient {
  const { id, firstName, middleName, lastName, suffix, preferredName, otherNames = [], identifiers = [] } = member;
  const { address, city, state, postalCode, country } = member;
  const sex = marksOf(member).find(({ type, key }) => type === 'sex' && key)?.key;
  const points = (['phone', 'email'] as const).flatMap((system) =>
    valuesOf(member, system).map((value) => ({ system, value })),
  );
  return {
    resourceType: 'Patient',
    id: FHIR_ID.test(id) ? id : createHash('sha256').update(id).digest('hex'),
    identifier: [
      { type: { text: 'Member Number', coding: [MEMBER_NUMBER] }, value: id },
      ...identifiers.map(({ type, value }) => ({ type: { text: type }, value })),
    ],
    active: member.status ? readStatus(member.status) !== 'inactive' : undefined,
    name: [
      {
        use: 'official',
        family: lastName || undefined,
        given: listed([firstName, middleName]),
        suffix: listed([suffix]),
      },
      ...(preferredName ? [{ use: 'usual', given: [preferredName] }] : []),
      ...otherNames.map((name) => ({ use: 'old', family: name.lastName, given: listed([name.firstName]) })),
    ],
    telecom: listed(points),
    gender: sex && (sex === 'f' ? 'female' : 'male'),
    birthDate: member.birthDate ?? member.birthYear,
    address: listed([
      (address ?? city ?? state ?? postalCode ?? country) && {
        line: listed([address]),
        city,
        state,
        postalCode,
        country,
      },
    ]),
  };
}

/** The matches must be best first. */
export function entriesOf(matches: Match[]): FhirMatch[] {
  let ceiling = 1;
  return matches.map(({ member, grade, score }) => {
    const [[from, to], bits] = [SCORES[grade], Math.max(0, score)];
    // A private field can put a match ahead of one that shows more bits.
    ceiling = Math.min(ceiling, Number((from + ((to - from) * bits) / (bits + HALFWAY_BITS)).toFixed(3)));
    return {
      fullUrl: `urn:uuid:${randomUUID()}`,
      resource: patientOf(member),
      search: { extension: [{ url: MATCH_GRADE, valueCode: grade }], mode: 'match', score: ceiling },
    };
  });
}
