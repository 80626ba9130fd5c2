'use client';

import useSWR from 'swr';
import { readJson } from '../../components/request';

interface Session {
  demo: boolean;
  agent?: { name: string };
  signInUrl?: string;
}

/** Who is signed in, and whether the roster is the demo. Undefined until the server has said. */
export function useSession(): Session | undefined {
  return useSWR('/api/session', (url) => readJson<Session>(fetch(url))).data;
}
