import type AxeCore from 'axe-core';
import type { NodeResult, Result, RunOptions } from 'axe-core';

export type Audit = Record<'violations' | 'incomplete' | 'passes', Result[]>;
type Axe = typeof AxeCore;

const OPTIONS: RunOptions = {
  // Preloading would fetch the stylesheets again, for rules that do not concern a component.
  preload: false,
  // Frames are checked one by one, below.
  iframes: false,
  rules: { 'frame-tested': { enabled: false } },
  selectors: false,
  elementRef: true,
  resultTypes: ['violations', 'incomplete'],
};

function repeatsInOneStory(node: NodeResult): boolean {
  const repeats = [node, ...node.any.flatMap(({ relatedNodes = [] }) => relatedNodes)];
  const elements = [...new Set(repeats.map(({ element }) => element))];
  return new Set(elements.map((element) => element?.closest('[data-story]'))).size < elements.length;
}

/** Stories that stand side by side have the same landmarks, which is no fault of any of them. */
function ownFaults(rule: Result): Result[] {
  const nodes = rule.id === 'landmark-unique' ? rule.nodes.filter(repeatsInOneStory) : rule.nodes;
  return nodes.length > 0 ? [{ ...rule, nodes }] : [];
}

/** axe leaves text in the very colour of its background to be checked by hand, since it may be hidden on purpose. */
const isInvisibleText = ({ any }: NodeResult): boolean =>
  any.some(({ data }) => (data as { messageKey?: string } | null)?.messageKey === 'equalRatio');

function keeping(rules: Result[], isKept: (node: NodeResult) => boolean): Result[] {
  return rules.map((rule) => ({ ...rule, nodes: rule.nodes.filter(isKept) })).filter(({ nodes }) => nodes.length > 0);
}

/** axe looks only into the window that it runs in. */
async function axeIn(frame: HTMLIFrameElement): Promise<Axe> {
  const page = frame.contentDocument;
  const view = page?.defaultView as { axe?: Axe } | null | undefined;
  if (page && !view?.axe) {
    const { axeScript } = await import('./axe-script');
    const script = page.createElement('script');
    page.head.append(Object.assign(script, axeScript));
    if (script.src) await new Promise((settle) => (script.onload = script.onerror = settle));
  }
  if (!view?.axe) throw new Error(`it could not be started in the frame “${frame.title}”.`);
  return view.axe;
}

async function run(stages: Element[]): Promise<Audit> {
  const axe = await import('axe-core').then((module) => module.default);
  const frames = stages.flatMap((stage) => [...stage.querySelectorAll('iframe')]);
  const results = [await axe.run(stages, OPTIONS)];
  for (const frame of frames) {
    const inFrame = await axeIn(frame);
    results.push(await inFrame.run(frame.contentDocument!.body, OPTIONS));
  }
  const all = (kind: keyof Audit): Result[] => results.flatMap((result) => result[kind]);
  return {
    violations: [...all('violations').flatMap(ownFaults), ...keeping(all('incomplete'), isInvisibleText)],
    incomplete: keeping(all('incomplete'), (node) => !isInvisibleText(node)),
    passes: [...new Map(all('passes').map((rule) => [rule.id, rule])).values()],
  };
}

let lastRun: Promise<unknown> = Promise.resolve();

/** Runs axe, which is fetched on the first call. It takes one run at a time, so one that is no longer wanted is skipped. */
export function audit(stages: Element[], signal: AbortSignal): Promise<Audit | undefined> {
  const next = lastRun.then(() => (signal.aborted ? undefined : run(stages)));
  lastRun = next.catch(() => undefined);
  return next;
}
