import { RollcallError } from '../../contract/errors';
import { MEMBER_FIELDS, MEMBER_LISTS } from '../../contract/fields';
import type { Member } from '../../contract/member';
import { parseJson } from '../../contract/json';
import { withoutPrivate } from '../../store/private-fields';
import { EXTRA_PREFIX, withoutExtraPrefix } from '../../roster/columns/column-map';
import { headerKey } from '../../roster/columns/headers';
import { inheritedFields } from '../../roster/columns/privacy';
import { parseLine } from '../../roster/files/json-records';
import { isObject } from '../../roster/is-object';
import { Problems } from '../../roster/problems';
import type { ReadOptions } from '../../roster/load/roster-files';
import { validateChanges } from '../../roster/rows/validate-changes';
import { DebeziumRows, envelopeIn, UnfitColumns, type Request } from './debezium';

/** What follows a delete so that Kafka can forget the row. Debezium Server writes it as `default`. */
const TOMBSTONE = /^\s*(null|default)?\s*$/;
const ALWAYS_SHOWN = ['id', 'firstName', 'lastName'];
const HIDEABLE = [...MEMBER_FIELDS, ...MEMBER_LISTS].filter((field) => !ALWAYS_SHOWN.includes(field));

/** What a message asks for, or why it cannot be read. */
export type Meaning = Request | { reason: string; unfitHeader?: string[] };

/** Reads one batch of messages. */
export class MessageReader {
  readonly problems = new Problems();
  private readonly debezium: DebeziumRows;
  private readonly hidden = new Set<string>();

  constructor(private readonly options: ReadOptions & { table?: string }) {
    this.debezium = new DebeziumRows(options, this.problems);
  }

  /** The roster's, once the messages read so far are applied. */
  get privateFields(): string[] {
    return [...new Set([...inheritedFields(this.options), ...this.hidden, ...this.debezium.privateFields])];
  }

  /** It never throws, since a message that did would come back for ever. */
  read(content: Buffer): Meaning {
    try {
      return this.requestIn(content);
    } catch (error) {
      if (error instanceof UnfitColumns) return { reason: error.message, unfitHeader: error.header };
      // Another error's own words might quote the message.
      if (!(error instanceof RollcallError)) return { reason: 'It is not a change.' };
      return { reason: error.cause instanceof SyntaxError ? 'It is not JSON.' : error.message };
    }
  }

  private requestIn(content: Buffer): Request {
    if (content.length < 20 && TOMBSTONE.test(content.toString())) return { changes: [] };
    const value = parseJson(content, 'It');
    const envelope = envelopeIn(value);
    if (envelope) {
      // `trim` takes a byte-order mark away.
      const text = content.toString().trim();
      return this.debezium.read(/\d{16}/.test(text) ? envelopeIn(parseLine(text))! : envelope);
    }
    const list = isObject(value) && Object.keys(value).join() === 'changes' ? value.changes : [value].flat();
    const changes = validateChanges(list).map((change) =>
      'member' in change ? { ...change, member: this.guarded(change.member) } : change,
    );
    return { changes };
  }

  /** `--drop` and `--private` name a member's fields and extra values here. */
  private guarded(member: Member): Member {
    const { drop = [], private: hidden = [] } = this.options;
    if (drop.length + hidden.length === 0) return member;
    const fields = [...HIDEABLE, ...Object.keys(member.extra).map((name) => EXTRA_PREFIX + name)];
    const keyOf = (name: string): string => headerKey(withoutExtraPrefix(name));
    const named = (names: string[]): string[] =>
      fields.filter((field) => names.some((name) => name && keyOf(name) === keyOf(field)));
    for (const field of named(hidden)) this.hidden.add(field);
    return withoutPrivate(member, named(drop));
  }
}
