import type { ReactElement } from 'react';

const PATHS = {
  cross: 'M4 4l8 8M12 4l-8 8',
  tick: 'M3 8.5l3.5 3.5L13 4.5',
  copy: 'M6 5.5h7.5V14H6zM3 11V2.5h7',
};

export function Icon({ name }: { name: keyof typeof PATHS }): ReactElement {
  return (
    <svg width="16" height="16" viewBox="0 0 16 16" aria-hidden="true">
      <path
        d={PATHS[name]}
        fill="none"
        stroke="currentColor"
        strokeWidth="1.5"
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  );
}
