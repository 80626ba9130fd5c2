'use client';

import type { MemberRecord } from '../lib/contract/console';
import type { LookupRequest, LookupResponse, LookupResult } from '../lib/contract/lookup';
import type { Member } from '../lib/contract/member';
import type { SourceFunction } from './autocomplete/source';
import { fullName } from './member/describe';
import type { GetItem } from './picker/props';
import { RequestError } from './request';
import { useApi } from './use-api';

export interface LookupOptions {
  /**
   * The most people that are listed, up to 50.
   * @default 10
   */
  limit?: number;
  /** Lists only people with one of these values in every field given, as in `{ status: ['active'] }`. */
  filters?: LookupRequest['filters'];
  /** The fields to count the matches by. The counts come with `onResponse`. */
  facets?: LookupRequest['facets'];
  /**
   * Where Rollcall's routes are mounted.
   * @default '/api'
   */
  basePath?: string;
}

export interface LookupProps {
  source: SourceFunction<LookupResult>;
  sourceKey: string;
  getLabel: (result: LookupResult) => string;
  getValue: (result: LookupResult) => string;
  /** For a picker that is bound to IDs. */
  getItem?: GetItem<LookupResult>;
  /** A name that is typed in full may still be someone else's. */
  autoChoose: false;
}

/** A member who was not searched for, so that nothing of theirs is marked. */
export const asResult = (member: Member): LookupResult => ({
  member,
  match: { reason: 'exact', fields: [] },
  highlights: {},
});

/** The options that make `useAutocomplete` or `Autocomplete` search the roster. Its answers keep the whole response. */
export function useLookup({ limit, filters, facets, basePath }: LookupOptions = {}): LookupProps {
  const post = useApi(basePath);
  return {
    sourceKey: JSON.stringify([basePath, limit, filters, facets]),
    async source(q, { signal }) {
      const request: LookupRequest = { q, limit, filters, facets };
      const response = await post<LookupResponse>('lookup', request, signal);
      return { ...response, items: response.results };
    },
    getLabel: (result) => fullName(result.member),
    getValue: (result) => result.member.id,
    async getItem(memberId, { signal }) {
      try {
        return asResult((await post<MemberRecord>('record', { memberId, alone: true }, signal)).member);
      } catch (error) {
        if (error instanceof RequestError && error.code === 'not_found') return undefined;
        throw error;
      }
    },
    autoChoose: false,
  };
}
