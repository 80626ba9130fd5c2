import * as z from 'zod';
import { RollcallError } from '../../contract/errors';
import { validateChanges } from '../../roster/rows/validate-changes';
import { validateMember } from '../../roster/rows/validate-member';
import { route, type Context } from '../http/route';
import { memberFields, memberLists } from '../http/schemas';

const MAX_BATCH_BYTES = 8 * 1024 * 1024;

/** How many changes did what. `stale` ones had a version that was no higher than one seen before. */
export interface ChangeResult {
  added: number;
  changed: number;
  removed: number;
  unchanged: number;
  stale: number;
}

// Loose, so that the importer's rules get to name a field that they do not know.
const givenMember = z.looseObject({
  ...memberFields(z.string().nullable()),
  ...memberLists,
  extra: z.record(z.string(), z.string()).optional(),
});

const anyChange = z
  .unknown()
  .describe('{ member, version? } with a member as for PUT, or { remove: id, version? }. They apply in order');

async function changeMembers({ changes }: { changes: unknown[] }, { store, audit }: Context): Promise<ChangeResult> {
  const [put, removed]: [string[], string[]] = [[], []];
  const counts = await store.apply([validateChanges(changes)], {
    onOutcome({ id, result }) {
      if (result === 'removed') removed.push(id);
      else if (result === 'added' || result === 'changed') put.push(id);
    },
  });
  if (put.length > 0) await audit('put', put);
  if (removed.length > 0) await audit('delete', removed);
  return counts;
}

export const memberRoutes = [
  route({
    method: 'POST',
    path: '/members',
    summary: 'Add, replace and remove members, all or nothing',
    access: 'token',
    maxBodyBytes: MAX_BATCH_BYTES,
    input: z.object({ changes: z.array(anyChange, 'must be a list') }),
    handle: changeMembers,
  }),

  route({
    method: 'PUT',
    path: '/members/{id}',
    summary: 'Add a member, or replace one',
    access: 'token',
    input: givenMember,
    async handle(body, { store, roster, parameter, audit }) {
      const checked = validateMember(parameter, body);
      await store.change({ put: [checked] });
      await audit('put', [checked.id]);
      return roster.shown(checked);
    },
  }),

  route({
    method: 'DELETE',
    path: '/members/{id}',
    summary: 'Take a member off the roster',
    access: 'token',
    async handle(_, { store, parameter, audit }) {
      const [change] = await store.change({ remove: [parameter] });
      if (!change?.before) throw new RollcallError('not_found', 'No member has that ID.');
      await audit('delete', [change.before.id]);
      return change.before;
    },
  }),
];
