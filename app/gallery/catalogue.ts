import { STORY_GROUPS } from './stories';
import type { FakeRoute, Story, StoryGroup } from './story';

export interface ListedStory extends Story<Record<string, unknown>> {
  group: StoryGroup<Record<string, unknown>>;
  controls: Record<string, unknown>;
}

export const STORIES: ListedStory[] = STORY_GROUPS.flatMap((group) =>
  group.stories.map((story) => ({ ...story, group, controls: story.controls ?? group.controls ?? {} })),
);

export const ROUTES: Record<string, FakeRoute> = Object.fromEntries(
  STORY_GROUPS.flatMap((group) => Object.entries(group.routes ?? {})),
);

/** The first story stands in for one that does not exist. */
export function findStory(id: string): ListedStory {
  const story = STORIES.find((candidate) => candidate.id === id) ?? STORIES[0];
  if (!story) throw new Error('The gallery has no stories.');
  return story;
}
