import type { ColumnOrder } from '../roster/values/date-column';

/** What to take from a database or a broker. */
export interface SourceFlags {
  table?: string;
  query?: string;
  queue?: string;
}

/** The options that `import` and `serve` share. */
export interface FileFlags extends SourceFlags {
  map?: string[];
  /** The path of a layout. */
  layout?: string;
  set?: string[];
  inactive?: string[];
  encoding?: string;
  dateOrder?: ColumnOrder;
  sheet?: string[];
  ruleColumn?: string[];
  drop?: string[];
  private?: string[];
  report?: string;
  force?: boolean;
}

export interface ImportFlags extends FileFlags {
  dryRun?: boolean;
  update?: boolean;
  vocabulary?: string;
}

export type FollowFlags = Omit<FileFlags, 'encoding' | 'sheet' | 'query' | 'layout' | 'set'>;

/** Back to the words of a command line. */
export function toArguments(flags: FileFlags): string[] {
  return Object.entries(flags).flatMap(([key, value]: [string, string | string[] | true]) => {
    const name = `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    return value === true ? name : [value].flat().map((item) => `${name}=${item}`);
  });
}
