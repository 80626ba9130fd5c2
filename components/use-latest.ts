'use client';

import { useInsertionEffect, useRef } from 'react';

/** For effects that need a prop's newest value, but must not start again because it changed. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value);
  useInsertionEffect(() => {
    latest.current = value;
  });
  return latest;
}
