// A page with no styles of its own, for the code that the gallery shows. The test writes that code to stories/.
import type { ComponentType } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

const stories = import.meta.glob<ComponentType>('./stories/*.tsx', { import: 'default', eager: true });
const root = createRoot(document.getElementById('root')!);

function showStory(id: string) {
  const Story = stories[`./stories/${id}.tsx`];
  flushSync(() => root.render(<Story />));
}

Object.assign(window, { showStory });
