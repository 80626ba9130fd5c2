// Every story under StrictMode, rendered to a string and then hydrated, as a development server would.
import { StrictMode } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { ROUTES, STORIES } from '../../app/gallery/catalogue';
import { fakeFetch } from '../../app/gallery/fake/network';
import { Log } from '../../app/gallery/log';
import { RollcallProvider } from '../../components';

const roots = STORIES.map(({ id, Demo, controls, network = 'working' }) => {
  const story = (
    <StrictMode>
      <RollcallProvider fetch={fakeFetch({ routes: ROUTES, network, delayMs: 0, log: new Log() })}>
        <Demo {...controls} />
      </RollcallProvider>
    </StrictMode>
  );
  const container = document.body.appendChild(document.createElement('div'));
  container.id = id;
  container.innerHTML = renderToString(story, { identifierPrefix: id });
  return () => hydrateRoot(container, story, { identifierPrefix: id });
});
for (const hydrate of roots) hydrate();
