'use client';

import { useCallback, type ReactElement, type ReactNode } from 'react';
import { keepFocus } from './use-autocomplete';

const GAP = 6;
/** With this much room below the field, the list opens downward even if it must scroll. */
const ENOUGH_ROOM = 200;

function place(popup: HTMLElement, anchor: Element): void {
  const field = anchor.getBoundingClientRect();
  // The visual viewport leaves out what a phone's keyboard covers.
  const visibleTop = visualViewport?.offsetTop ?? 0;
  const above = field.top - visibleTop - 2 * GAP;
  const below = visibleTop + (visualViewport?.height ?? innerHeight) - field.bottom - 2 * GAP;
  const opensUpward = below < ENOUGH_ROOM && above > below;
  popup.dataset.side = opensUpward ? 'top' : 'bottom';
  Object.assign(popup.style, {
    left: `${field.left}px`,
    top: `${opensUpward ? field.top - GAP : field.bottom + GAP}px`,
    translate: opensUpward ? '0 -100%' : '',
    width: `${field.width}px`,
    maxHeight: `${opensUpward ? above : below}px`,
  });
}

/** Lifts the popup into the browser's top layer, where nothing clips it, and keeps it at its field until it goes. */
function float(popup: HTMLElement, anchor: Element): void {
  Object.assign(popup.style, { position: 'fixed', inset: 'auto', margin: 0, zIndex: 1000 });
  if (typeof popup.showPopover === 'function') {
    popup.popover = 'manual';
    popup.showPopover();
  }
  const observer = new IntersectionObserver((entries) => {
    popup.style.visibility = entries.at(-1)?.isIntersecting ? '' : 'hidden';
  });
  observer.observe(anchor);
  // No event tells of a field that the layout has moved, so this looks on each frame.
  const follow = (): void => {
    if (!popup.isConnected) return observer.disconnect();
    place(popup, anchor);
    requestAnimationFrame(follow);
  };
  follow();
}

interface PopupProps {
  inline?: boolean;
  className: string;
  children: ReactNode;
}

/** Follows the element before it. It stays in the field's part of the page, and so inherits its theme and direction. */
export function Popup({ inline, className, children }: PopupProps): ReactElement {
  const floatOnMount = useCallback((popup: HTMLElement | null) => {
    if (popup?.previousElementSibling && !popup.style.position) float(popup, popup.previousElementSibling);
  }, []);
  return (
    <div
      key={String(inline)}
      ref={inline ? undefined : floatOnMount}
      className={className}
      data-inline={inline ? '' : undefined}
      onMouseDown={keepFocus}
    >
      {children}
    </div>
  );
}
