import { memberEn } from '../../components/messages/member';
import type { Member, MemberField } from '../../lib/contract/member';

const EXTRA = /^extra\./;

export const fieldLabel = (name: string): string =>
  EXTRA.test(name) ? name.replace(EXTRA, '') : memberEn[name as MemberField];

export const shownValue = (name: string, value = ''): string =>
  name === 'birthDate' && value ? memberEn.date(value) : value;

export function storedValue(member: Member, name: string): string {
  if (!EXTRA.test(name)) return shownValue(name, member[name as MemberField]);
  return Object.hasOwn(member.extra, fieldLabel(name)) ? member.extra[fieldLabel(name)]! : '';
}

export const shownTime = (iso: string): string =>
  new Date(iso).toLocaleString('en-US', { dateStyle: 'medium', timeStyle: 'short' });

/** What tells a person from the others in a short list. */
export function briefly({ birthDate, city, state, id }: Member): string {
  const born = birthDate && `Born ${memberEn.date(birthDate)}`;
  return [born, [city, state].filter(Boolean).join(', '), id].filter(Boolean).join(' · ');
}
