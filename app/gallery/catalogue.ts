import { STORY_GROUPS } from './stories';
import type { Story, StoryGroup } from './story';

export interface ListedStory extends Story<Record<string, unknown>> {
  group: StoryGroup<Record<string, unknown>>;
  controls: Record<string, unknown>;
}

export const STORIES: ListedStory[] = STORY_GROUPS.flatMap((group) =>
  group.stories.map((story) => ({ ...story, group, controls: story.controls ?? group.controls ?? {} })),
);

/** The first story stands in for one that does not exist. */
export function findStory(id: string): ListedStory {
  const story = STORIES.find((candidate) => candidate.id === id) ?? STORIES[0];
  if (!story) throw new Error('The gallery has no stories.');
  return story;
}

/** A group's name in an address. */
export const groupId = ({ title }: ListedStory['group']): string =>
  title.replace(/(?<=[a-z])(?=[A-Z])|\W+/g, '-').toLowerCase();

/** What an address shows: one story or, without one, all states of the group. */
export interface Subject {
  group: ListedStory['group'];
  story?: ListedStory;
  /** The name that was asked for, when the first story stands in for it. */
  unknown?: string;
}

export function findSubject(view: { story: string; states: string }): Subject {
  const group = STORY_GROUPS.find((candidate) => groupId(candidate) === view.states);
  if (group) return { group };
  const story = findStory(view.story);
  return { group: story.group, story, unknown: view.states || (story.id === view.story ? undefined : view.story) };
}
