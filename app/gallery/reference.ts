export interface PropRow {
  name: string;
  type: string;
  required: boolean;
  defaultValue: string;
  description: string;
}

/** Values of the kit's CSS variables, by their names without `--rc-`. A font is empty while it is left to the page. */
export type Tokens = Record<'sizes' | 'fonts' | 'light' | 'dark', Record<string, string>>;

/** A story's function with all that it needs, as someone who has only the package would write it. */
export interface StorySource {
  /** The function's. */
  name: string;
  /** The names that are taken from each package. */
  imports: Record<string, string[]>;
  body: string;
  /** The rules of the layout classes that it names. */
  css: string[];
}

export interface Reference {
  /** By story ID. */
  sources: Record<string, StorySource>;
  /** By the name of the type. */
  propTables: Record<string, PropRow[]>;
  tokens: Tokens;
}

/** Read from the stories, the kit's types and its stylesheet as the app is built, by scripts/gallery/loader.js. */
export declare const reference: Reference;
