import { useEffect, useId, useRef, useState } from 'react';
import useSWR, { useSWRConfig } from 'swr';
import { useSettings } from '../provider';
import { RequestError } from '../request';
import { useApi, useSend } from '../use-api';

/** However many events come, a page asks no more often than this. */
const REST_MS = 700;
const RETRY_SECONDS = 3;

export interface Answer<Body> {
  data?: Body;
  /** Why there is no data. */
  error?: Error;
  /** There is data, but the last request for newer failed. It is tried again by itself. */
  isStalled: boolean;
  /** Asks for all of it again, at once. */
  reload: () => void;
  /** Says that the data may have changed. */
  renew: () => void;
}

interface AnswerOptions<Body> {
  /** Stands in for the first answer. */
  start?: Body;
  /** What `renew` does in place of asking for all of it again. */
  renewal?: (current: Body) => Promise<Body>;
  /** Renews this often while the page is in view, or never for 0. */
  everyMs?: (current?: Body) => number;
  /** Kept under its URL, for the rest of the page too, and renewed when the window gets the focus. */
  isShared?: boolean;
}

/**
 * The answer of a route, and never that of an earlier request. With a body it is a POST.
 * It is forgotten once it is not shown, so each showing is fresh and is audited.
 */
export function useAnswer<Body>(route: string, body?: object, options: AnswerOptions<Body> = {}): Answer<Body> {
  const { start, renewal, everyMs, isShared = false } = options;
  const [post, send, id] = [useApi(), useSend(), useId()];
  const { basePath, cacheScope } = useSettings();
  const url = `${cacheScope}${basePath}/${route}`;
  const key = isShared ? url : JSON.stringify([id, url, body]);
  const { cache, mutate } = useSWRConfig();
  const current = (): Body | undefined => (cache.get(key)?.data as Body | undefined) ?? start;
  const [isStale, setIsStale] = useState(false);
  const isReloading = useRef(false);
  const restsUntil = useRef(0);

  async function load(): Promise<Body> {
    const shown = isReloading.current ? undefined : current();
    isReloading.current = false;
    if (shown && renewal) return renewal(shown);
    return body ? post<Body>(route, body) : send<Body>(route);
  }
  // A host's own SWRConfig applies here too, so whatever matters is spelt out.
  const { data, error, isValidating } = useSWR<Body, Error>(key, load, {
    fallbackData: start,
    keepPreviousData: false,
    suspense: false,
    revalidateOnMount: !start,
    revalidateOnFocus: isShared,
    revalidateOnReconnect: isShared,
    refreshInterval: everyMs ?? 0,
    shouldRetryOnError: () => Boolean(everyMs ?? current()),
    onErrorRetry(cause, _key, _config, retry) {
      setTimeout(
        () => void retry(),
        1000 * ((cause instanceof RequestError && cause.retryAfterSeconds) || RETRY_SECONDS),
      );
    },
  });

  useEffect(() => {
    if (isShared) return;
    return () => {
      // With nobody left to ask again, this only has SWR drop an answer that is still on its way.
      // It fails where a host's own cache has gone first.
      mutate(key).catch(() => undefined);
      cache.delete(key);
    };
  }, [cache, isShared, key, mutate]);

  const isStalled = Boolean(data && error);
  useEffect(() => {
    // An answer that is on its way may be older than the change, so the wish stands until it has come.
    if (!isStale || isValidating || isStalled) return;
    const timer = setTimeout(
      () => {
        restsUntil.current = Date.now() + REST_MS;
        setIsStale(false);
        void mutate(key);
      },
      Math.max(0, restsUntil.current - Date.now()),
    );
    return () => clearTimeout(timer);
  }, [isStale, isStalled, isValidating, key, mutate]);

  function reload(): void {
    isReloading.current = true;
    void mutate(key);
  }
  return { data, error: data ? undefined : error, isStalled, reload, renew: () => setIsStale(true) };
}

interface Action {
  /** Does nothing while another is under way. `onDone` is not called once the component has gone. */
  send: <Body>(route: string, request: object, onDone: (answer: Body) => void) => void;
  isBusy: boolean;
  error?: Error;
}

export function useAction(): Action {
  const post = useApi();
  const [status, setStatus] = useState<Omit<Action, 'send'>>({ isBusy: false });
  const isMounted = useRef(false);
  useEffect(() => {
    isMounted.current = true;
    return () => void (isMounted.current = false);
  }, []);

  function send<Body>(route: string, request: object, onDone: (answer: Body) => void): void {
    if (status.isBusy) return;
    setStatus({ isBusy: true });
    post<Body>(route, request).then(
      (answer) => {
        setStatus({ isBusy: false });
        if (isMounted.current) onDone(answer);
      },
      (error: Error) => setStatus({ isBusy: false, error }),
    );
  }
  return { send, ...status };
}
