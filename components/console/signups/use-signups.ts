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

interface LiveList extends Answer<SignupListResponse> {
  /** A row that is open stays when it leaves the page, since the agent is working in it. */
  setOpen: (reference: string, isOpen: boolean) => void;
}

/** One page of signups, which follows their changes. */
export function useSignupList(query: Query): LiveList {
  const post = useApi();
  const open = useRef(new Set<string>());
  /** After an import or a purge no row can be trusted, so all are fetched again. */
  const wholes = useRef({ wanted: 0, done: 0 });

  async function renewal({ signups: shown }: SignupListResponse): Promise<SignupListResponse> {
    const { wanted, done } = wholes.current;
    const trusted = wanted > done ? [] : shown;
    const known = Object.fromEntries(trusted.map(({ id, history = [] }) => [id, history.length]));
    const page = await post<SignupRefreshResponse>('signups/refresh', { ...query, known });
    wholes.current.done = wanted;
    const byId = new Map([...trusted, ...page.signups].map((signup) => [signup.id, signup]));
    const ids = new Set([...page.ids, ...open.current]);
    const signups = [...ids].flatMap((id) => byId.get(id) ?? []);
    return { signups: signups.sort((a, b) => b.createdAt.localeCompare(a.createdAt)), next: page.next };
  }
  const list = useAnswer(addressOf('signups', query), undefined, { renewal });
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
