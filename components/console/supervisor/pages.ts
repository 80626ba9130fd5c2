import type { ComponentType } from 'react';
import type { SessionResponse } from '../../../lib/contract/console';
import { Duplicates } from './duplicates/Duplicates';
import { Report } from './report/Report';

export interface SupervisorPageProps {
  session: SessionResponse;
  /** Leaves the page for a member's record. */
  onOpen: (memberId: string) => void;
}

type Pages = Record<string, ComponentType<SupervisorPageProps>>;

/** By the words on their buttons. Their routes take `forSupervisors`, since hiding a page guards nothing. */
const PAGES: Pages = {
  Report,
  Duplicates,
};

/** A visitor to the open demo is allowed without being anyone, and may try everything. */
export const supervisorPagesFor = ({ agent, demo }: SessionResponse): Pages =>
  (agent ? agent.supervisor : demo) ? PAGES : {};
