// Shows any story under StrictMode, rendered to a string and then hydrated, as a development server would.
import { StrictMode, useEffect } from 'react';
import { hydrateRoot, type Root } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { findStory, STORIES } from '../../app/gallery/catalogue';
import { play } from '../../app/gallery/play';
import { RollcallProvider } from '../../components';
import { createMockFetch } from '../../components/mock';

const container = document.body.appendChild(document.createElement('div'));
let root: Root | undefined;
let stopPlaying: (() => void) | undefined;

async function showStory(id: string) {
  const { Demo, controls, scenario, network, moves = [] } = findStory(id);
  const fetch = createMockFetch({ scenario, network });
  function Story({ onMount }: { onMount?: () => void }) {
    useEffect(() => onMount?.(), [onMount]);
    return <Demo {...controls} {...('debounceMs' in controls && { debounceMs: 0 })} />;
  }
  const app = (key: string, onMount?: () => void) => (
    <StrictMode>
      <RollcallProvider fetch={fetch}>
        <Story key={key} onMount={onMount} />
      </RollcallProvider>
    </StrictMode>
  );
  stopPlaying?.();
  root?.unmount();
  container.innerHTML = renderToString(app('hydrated'));
  await new Promise<void>((onMount) => (root = hydrateRoot(container, app('hydrated', onMount))));
  // StrictMode's second run of effects is certain only on a mount in the browser.
  await new Promise<void>((onMount) => root?.render(app('mounted', onMount)));
  stopPlaying = play(container, moves);
}

Object.assign(window, { storyIds: STORIES.map(({ id }) => id), showStory });
