// A private field is named as a member's field, or as `extra.HEADER`.
import { FURTHER_VALUES, type Member } from '../contract/member';

function selected(member: Member, fields: string[], isPrivate: boolean): Member {
  const lists: string[] = Object.entries(FURTHER_VALUES).flatMap(([field, list]) =>
    fields.includes(field) ? list : [],
  );
  if (['plan', 'status', 'coverageStart', 'coverageEnd'].some((field) => fields.includes(field)))
    lists.push('coverages');
  const own = Object.entries(member).filter(([field]) => [...fields, ...lists].includes(field) === isPrivate);
  const extra = Object.entries(member.extra).filter(([header]) => fields.includes(`extra.${header}`) === isPrivate);
  const chosen = { ...Object.fromEntries(own), extra: Object.fromEntries(extra) } as Member;
  if (!member.identifiers || fields.includes('identifiers')) return chosen;
  // An identifier is private with the column that it came from.
  chosen.identifiers = member.identifiers.filter(({ type }) => fields.includes(`extra.${type}`) === isPrivate);
  if (chosen.identifiers.length === 0) delete chosen.identifiers;
  return chosen;
}

export function withoutPrivate(member: Member, fields: string[] | undefined): Member {
  return fields?.length ? selected(member, fields, false) : member;
}

/** Fills in the private fields that `given` lacks. */
export function keepingPrivate(given: Member, stored: Member | undefined, fields: string[] | undefined): Member {
  if (!stored || !fields?.length) return given;
  const kept = selected(stored, fields, true);
  const present = Object.entries(given).filter(([, value]) => value !== undefined);
  const member = { ...kept, ...Object.fromEntries(present), extra: { ...kept.extra, ...given.extra } };
  if (!kept.identifiers || !given.identifiers || fields.includes('identifiers')) return member;
  const unseen = kept.identifiers.filter(({ type }) => !given.identifiers!.some((one) => one.type === type));
  return { ...member, identifiers: [...given.identifiers, ...unseen] };
}
