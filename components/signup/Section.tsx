'use client';

import { useId, type ReactElement, type ReactNode } from 'react';
import { useClassOf } from '../provider';

export function Section({
  title,
  hint,
  children,
}: {
  title: string;
  hint?: string;
  children: ReactNode;
}): ReactElement {
  const hintId = useId();
  const classOf = useClassOf();
  return (
    <fieldset className="rc-signup-section" aria-describedby={hint ? hintId : undefined}>
      <legend>{title}</legend>
      {hint && (
        <p id={hintId} className={classOf('hint')}>
          {hint}
        </p>
      )}
      {children}
    </fieldset>
  );
}
