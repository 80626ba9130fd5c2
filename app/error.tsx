'use client';

import type { ReactElement } from 'react';

export default function PageError({ reset }: { reset: () => void }): ReactElement {
  return (
    <div className="page page-narrow">
      <header className="page-header">
        <h1>This page could not be shown</h1>
        <p className="lede">The fault is ours. If it happens again, tell whoever runs this site.</p>
      </header>
      <button type="button" className="rc-button" onClick={reset}>
        Try again
      </button>
    </div>
  );
}
