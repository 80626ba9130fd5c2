// Shows any story under StrictMode, rendered to a string and then hydrated, as a development server would.
import { StrictMode, useEffect } from 'react';
import { hydrateRoot, type Root } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { findStory, ROUTES, STORIES } from '../../app/gallery/catalogue';
import { fakeFetch } from '../../app/gallery/fake/network';
import { Log } from '../../app/gallery/log';
import { play } from '../../app/gallery/play';
import { RollcallProvider } from '../../components';

const container = document.body.appendChild(document.createElement('div'));
let root: Root | undefined;
let stopPlaying: (() => void) | undefined;

async function showStory(id: string) {
  const { Demo, controls, network = 'working', moves = [] } = findStory(id);
  const fetch = fakeFetch({ routes: ROUTES, network, delayMs: 0, log: new Log() });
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
