import Link from 'next/link';
import type { ReactElement } from 'react';

export default function NotFound(): ReactElement {
  return (
    <div className="page page-narrow">
      <header className="page-header">
        <p className="eyebrow">404</p>
        <h1>There is no such page</h1>
        <p className="lede">Check the address, or start again from the home page.</p>
      </header>
      <Link href="/" className="rc-button">
        Go to the home page
      </Link>
    </div>
  );
}
