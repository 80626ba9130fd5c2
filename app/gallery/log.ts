import { readRequest } from '../../components/mock/network';
import type { Fetch } from '../../components/request';

export interface LogEntry {
  id: number;
  kind: 'event' | 'request';
  name: string;
  detail: string;
  /** For a request: `pending`, `aborted`, `failed` or its status. */
  outcome?: string;
}

const MOST_ENTRIES = 100;

/** What a story has done, newest first. It lives outside React so that an entry never renders the story again. */
export class Log {
  #entries: LogEntry[] = [];
  #nextId = 0;
  readonly #listeners = new Set<() => void>();

  readonly read = (): LogEntry[] => this.#entries;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Returns a function that sets the entry's outcome. */
  add(entry: Omit<LogEntry, 'id'>): (outcome: string) => void {
    const id = this.#nextId++;
    this.#replace([{ id, ...entry }, ...this.#entries].slice(0, MOST_ENTRIES));
    return (outcome) => this.#replace(this.#entries.map((other) => (other.id === id ? { ...other, outcome } : other)));
  }

  clear(): void {
    this.#replace([]);
  }

  #replace(entries: LogEntry[]): void {
    this.#entries = entries;
    for (const listener of this.#listeners) listener();
  }
}

/** A callback's argument as one line. React's events are circular, and are named by their type. */
export function describeArgument(value: unknown): string {
  if (value instanceof Object && 'nativeEvent' in value && 'type' in value) return `${String(value.type)} event`;
  if (value instanceof Error) return String(value);
  return JSON.stringify(value) ?? '';
}

/** Enters each request in the log, and then how it ended. */
export function logged(fetch: Fetch, log: Log): Fetch {
  return async (url, init) => {
    const { pathname, request } = readRequest(url, init);
    // A poll each second would bury the rest of the log.
    if (pathname.endsWith('/events')) return fetch(url, init);
    const name = `${init.method ?? 'GET'} ${pathname}`;
    const finish = log.add({ kind: 'request', name, detail: JSON.stringify(request), outcome: 'pending' });
    try {
      const response = await fetch(url, init);
      finish(String(response.status));
      return response;
    } catch (error) {
      finish(init.signal?.aborted ? 'aborted' : 'failed');
      throw error;
    }
  };
}
