import type { StoryGroup } from '../story';

export const STORY_GROUPS: StoryGroup<Record<string, unknown>>[] = [];
