import { contrast, hex, LEAST_CONTRAST, readable, readColour } from '../../../lib/server/pages/colour-theme';

/** What WCAG 2 asks of the edge of a control at level AA. */
const LEAST_EDGE_CONTRAST = 3;

/** A row of a list may be plain, under the pointer or highlighted. */
const ROWS = ['surface', 'sunken', 'accent-soft'];
const NOTICES = ['warning-soft', 'danger-soft'];

/** Each colour that the kit draws with, and those that it draws it on. A browser test looks for others in every story. */
export const DRAWN_ON: Record<string, string[]> = {
  'on-accent': ['accent'],
  accent: [...ROWS, 'warning-soft'],
  text: [...ROWS, ...NOTICES, 'mark'],
  muted: [...ROWS, 'warning-soft'],
  danger: [...ROWS, 'danger-soft'],
  warning: [...ROWS, 'warning-soft'],
  'border-strong': ['surface'],
};

export interface ContrastFailure {
  colour: string;
  /** The worst of those that it is drawn on. */
  background: string;
  /** Rounded down, so that a failure never reads as the ratio that it missed. */
  ratio: number;
  least: number;
  /** A darker or lighter shade that passes on all its backgrounds. There is none when they lie too far apart. */
  remedy?: string;
}

/** Takes the colours of one mode. */
export function contrastFailures(colours: Record<string, string>): ContrastFailure[] {
  const read = (name: string): number[] => readColour(colours[name]!)!;
  return Object.entries(DRAWN_ON).flatMap(([colour, backgrounds]) => {
    const least = colour === 'border-strong' ? LEAST_EDGE_CONTRAST : LEAST_CONTRAST;
    const ratios = backgrounds.map((background) => contrast(read(colour), read(background)));
    const ratio = Math.min(...ratios);
    if (ratio >= least) return [];
    const remedy = readable(read(colour), backgrounds.map(read), least);
    const background = backgrounds[ratios.indexOf(ratio)]!;
    return [{ colour, background, ratio: Math.floor(ratio * 100) / 100, least, remedy: remedy && hex(remedy) }];
  });
}
