'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactElement } from 'react';
import styles from './shell.module.css';

const PAGES = [
  { href: '/lookup', title: 'Look up' },
  { href: '/signup', title: 'Sign up' },
  { href: '/gallery', title: 'Gallery' },
];

export function Navigation(): ReactElement {
  const pathname = usePathname();
  return (
    <nav className={styles.nav} aria-label="Main">
      {PAGES.map(({ href, title }) => (
        <Link key={href} href={href} prefetch={false} aria-current={pathname.startsWith(href) ? 'page' : undefined}>
          {title}
        </Link>
      ))}
    </nav>
  );
}
