import type { StoryGroup } from '../story';
import { autocompleteStories } from './autocomplete';
import { highlightStories, memberCardStories } from './display';
import { hookStories, inContextStories } from './in-context';
import { nameLookupStories } from './name-lookup';
import { signupStories } from './signup';

export const STORY_GROUPS: StoryGroup<Record<string, unknown>>[] = [
  nameLookupStories,
  autocompleteStories,
  inContextStories,
  signupStories,
  memberCardStories,
  highlightStories,
  hookStories,
];
