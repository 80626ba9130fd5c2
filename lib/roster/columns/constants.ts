// What `--set` and `--inactive` say of every row.
import { RollcallError } from '../../contract/errors';
import { MEMBER_FIELDS } from '../../contract/fields';
import type { Member } from '../../contract/member';
import { strictKey } from '../../names/fold';
import { quoted } from '../refusal';
import { checkField } from '../rows/validate-member';
import { EXTRA_PREFIX, withoutExtraPrefix } from './column-map';
import { recognise } from './headers';
import { isOneOf } from './synonyms';

export interface ValueOptions {
  /** `FIELD=VALUE` pairs. A field may be `extra.NAME`. */
  set?: string[];
  /** The file's own statuses for "not covered". Each entry may be several, with commas between. */
  inactive?: string[];
}

const SETTABLE = MEMBER_FIELDS.filter((field) => !['id', 'firstName', 'lastName'].includes(field));

const refusal = (cause: string): RollcallError => new RollcallError('invalid_input', `--set ${cause}.`);

export function parseConstants(pairs: string[] = []): Partial<Member> | undefined {
  const constants: Partial<Member> = {};
  for (const pair of pairs) {
    const [, name = '', value] = /^([^=]+)=(.*\S.*)$/s.exec(pair) ?? [];
    if (!value) throw refusal(`takes FIELD=VALUE, as in employer=Acme, not ${quoted(pair)}`);
    const isExtra = name.startsWith(EXTRA_PREFIX) && name !== EXTRA_PREFIX;
    const field = isExtra ? 'plan' : isOneOf(MEMBER_FIELDS, name) ? name : (recognise(name)?.role ?? '');
    if (!isOneOf(SETTABLE, field))
      throw refusal(`cannot set ${quoted(name)}. It takes ${SETTABLE.join(', ')} or extra.NAME`);
    const checked = checkField(field, value);
    if ('problem' in checked) throw refusal(`${quoted(name)} ${checked.problem}`);
    if (isExtra) constants.extra = { ...constants.extra, [withoutExtraPrefix(name)]: checked.text };
    else constants[field] = checked.text || undefined;
  }
  return pairs.length > 0 ? constants : undefined;
}

export const parseInactive = (lists: string[] = []): string[] =>
  lists.flatMap((list) => list.split(',').flatMap((code) => strictKey(code.trim()) || []));
