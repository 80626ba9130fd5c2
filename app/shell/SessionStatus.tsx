'use client';

import type { ReactNode } from 'react';
import styles from './shell.module.css';
import { useSession } from './use-session';

export function DemoBanner(): ReactNode {
  return (
    useSession()?.demo && (
      <p className={styles.demo}>
        <strong>Demo roster.</strong> Everyone on it is invented, and it is open to anyone.
      </p>
    )
  );
}

export function Account(): ReactNode {
  const agent = useSession()?.agent;
  return agent && <span className={styles.agent}>{agent.name}</span>;
}
