import { MEMBER_FIELDS } from '../../contract/fields';
import type { Member, MemberField } from '../../contract/member';
import type { SignupChanges, SignupField, SignupFieldName, SignupValues } from '../../contract/signup';
import { strictKey } from '../../names/fold';

export const EXTRA = 'extra.';

export function isFieldName(name: string): name is SignupFieldName {
  return (MEMBER_FIELDS as readonly string[]).includes(name) || (name.startsWith(EXTRA) && name !== EXTRA);
}

export const entriesOf = (values: SignupValues): [SignupFieldName, string][] =>
  Object.entries(values) as [SignupFieldName, string][];

/** A tick, however a roster or a program spells it. */
export function readTick(text: string): 'yes' | 'no' | undefined {
  if (/^(yes|y|true|on|1|x)$/i.test(text)) return 'yes';
  return /^(no|n|false|off|0|)$/i.test(text) ? 'no' : undefined;
}

export const optionValues = ({ options = [] }: SignupField): string[] =>
  options.map((option) => (typeof option === 'string' ? option : option.value));

/** The option that a text names, whatever its case and spacing. */
export function readOption(field: SignupField, text: string): string | undefined {
  const values = optionValues(field);
  return values.includes(text) ? text : values.find((value) => strictKey(value) === strictKey(text));
}

function valueOn(member: Member, name: SignupFieldName): string | undefined {
  if (!name.startsWith(EXTRA)) return member[name as MemberField];
  const header = name.slice(EXTRA.length);
  return Object.hasOwn(member.extra, header) ? member.extra[header] : undefined;
}

/** Pass a member without private fields. */
export function prefillFrom(member: Member, fields: SignupField[]): SignupValues {
  const entries = fields.flatMap((field) => {
    const value = valueOn(member, field.name);
    if (!value) return [];
    return [[field.name, (field.type === 'checkbox' ? readTick(value) : readOption(field, value)) ?? value] as const];
  });
  return Object.fromEntries(entries);
}

export function changesFrom(before: SignupValues, values: SignupValues): SignupChanges {
  const compared = entriesOf(values).map(([name, to]) => [name, { from: before[name] ?? '', to }] as const);
  return Object.fromEntries(compared.filter(([, { from, to }]) => from !== to));
}

/** The values as they were before the changes. */
export function withoutChanges(values: SignupValues, changes: SignupChanges): SignupValues {
  return { ...values, ...Object.fromEntries(Object.entries(changes).map(([name, change]) => [name, change!.from])) };
}
