import { useRef } from 'react';
import type { SignupRefreshResponse } from '../../../lib/contract/console';
import type { ChangeEvent } from '../../../lib/contract/events';
import type { SignupListRequest, SignupListResponse } from '../../../lib/contract/signup';
import { useApi } from '../../use-api';
import { useEvents } from '../live/LiveUpdates';
import { useAnswer, type Answer } from '../requests';

type Query = Omit<SignupListRequest, 'limit'>;

const isAboutAll = (change: ChangeEvent): boolean => change.event === 'roster' && change.data.signups === true;
const addressOf = (route: string, query: Query): string => `${route}?${new URLSearchParams(query).toString()}`;

interface Page extends SignupListResponse {
  /** The reference numbers of rows that were open when the agent lost sight of them. */
  gone?: string[];
}

interface LiveList extends Answer<Page> {
  /** A row that is open stays when it leaves the page, since the agent is working in it. */
  setOpen: (reference: string, isOpen: boolean) => void;
}

/** One page of signups, which follows their changes. */
export function useSignupList(query: Query): LiveList {
  const post = useApi();
  const open = useRef(new Set<string>());
  /** After an import or a purge no row can be trusted, so all are fetched again. */
  const wholes = useRef({ wanted: 0, done: 0 });

  async function renewal({ signups: shown, gone = [] }: Page): Promise<Page> {
    const { wanted, done } = wholes.current;
    const trusted = wanted > done ? [] : shown;
    const known = Object.fromEntries(trusted.map(({ id, history = [] }) => [id, history.length]));
    const refresh = (part: Query): Promise<SignupRefreshResponse> => post('signups/refresh', { ...part, known });
    const page = await refresh(query);
    const strays = shown.map(({ id }) => id).filter((id) => open.current.has(id) && !page.ids.includes(id));
    const parts = [page, ...(await Promise.all(strays.map((id) => refresh({ id }))))];
    wholes.current.done = wanted;
    const ids = parts.flatMap((part) => part.ids);
    const byId = new Map([...trusted, ...parts.flatMap((part) => part.signups)].map((signup) => [signup.id, signup]));
    return {
      signups: ids.flatMap((id) => byId.get(id) ?? []).sort((a, b) => b.createdAt.localeCompare(a.createdAt)),
      gone: [...gone, ...strays].filter((id) => !ids.includes(id)),
      next: page.next,
    };
  }
  // What an agent types stays out of addresses, and so out of access logs.
  const [route, body] = (query.q ?? query.id) ? ['signups/refresh', query] : [addressOf('signups', query)];
  const list = useAnswer<Page>(route, body, { renewal });
  useEvents((change) => {
    if (isAboutAll(change)) wholes.current.wanted++;
    if (isAboutAll(change) || change.event === 'signup') list.renew();
  });
  const setOpen = (id: string, isOpen: boolean): void => void open.current[isOpen ? 'add' : 'delete'](id);
  return { ...list, setOpen };
}

/** How many signups the agent can see, which follows their changes. */
export function useSignupCount(status?: Query['status']): number | undefined {
  const { data, renew } = useAnswer<{ count: number }>(addressOf('signups/count', status ? { status } : {}));
  useEvents((change) => {
    if (isAboutAll(change) || change.event === 'signup') renew();
  });
  return data?.count;
}
