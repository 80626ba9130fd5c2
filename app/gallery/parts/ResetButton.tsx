'use client';

import { useState, type ReactElement } from 'react';

interface ResetButtonProps<Edits> {
  label: string;
  edits: Edits;
  none: Edits;
  onChange: (edits: Edits) => void;
}

/** Drops the edits, and offers them back until there are new ones. */
export function ResetButton<Edits extends object>({
  label,
  edits,
  none,
  onChange,
}: ResetButtonProps<Edits>): ReactElement {
  const [dropped, setDropped] = useState<Edits>();
  const isEdited = Object.keys(edits).length > 0;
  function press(): void {
    setDropped(isEdited ? edits : undefined);
    onChange(isEdited ? none : (dropped ?? none));
  }
  return (
    <button type="button" className="rc-button" data-variant="quiet" data-size="small" onClick={press}>
      {dropped && !isEdited ? 'Undo' : label}
    </button>
  );
}
