import { ClusterNode } from './cluster-node';
import { NodeLink } from './node-link';
import { NoReply, type ClusterRequest, type Reply, type Transport } from './transport';

/** While a request takes longer than this, its node is probed, since a long timeout would hide that it hangs. */
const SUSPECT_AFTER_MS = 500;

/** Sends to each answering node in turn. One that fails gets no request until it has answered a probe. */
export class NodePool implements Transport {
  private readonly nodes: ClusterNode[];
  private turn = 0;

  constructor(urls: string[], apiKey?: string, ca?: string) {
    this.nodes = urls.map((url) => new ClusterNode(new NodeLink(url, apiKey, ca)));
  }

  async send(request: ClusterRequest, timeoutMs: number): Promise<Reply> {
    const hasChoice = this.nodes.length > 1;
    const node = hasChoice ? await this.choose() : this.nodes[0]!;
    const watch = hasChoice ? setInterval(() => void this.leaveIfSilent(node), SUSPECT_AFTER_MS) : undefined;
    try {
      return await node.send(request, timeoutMs);
    } catch (error) {
      if (error instanceof NoReply)
        error.hasHope = this.isAnyUp() || error.kind === 'dropped' || (await this.probeAll());
      throw error;
    } finally {
      clearInterval(watch);
    }
  }

  close(): void {
    for (const node of this.nodes) node.close();
  }

  private isAnyUp(): boolean {
    return this.nodes.some(({ isUp }) => isUp);
  }

  private async choose(): Promise<ClusterNode> {
    if (!this.isAnyUp()) await this.probeAll();
    else for (const node of this.nodes) if (node.isDueForProbe) void node.probe();
    const choice = this.isAnyUp() ? this.nodes.filter(({ isUp }) => isUp) : this.nodes;
    return choice[this.turn++ % choice.length]!;
  }

  /** Resolves as soon as one answers. */
  private probeAll(): Promise<boolean> {
    return new Promise((resolve) => {
      const probes = this.nodes.map(async (node) => (await node.probe()) && resolve(true));
      void Promise.all(probes).then(() => resolve(false));
    });
  }

  private async leaveIfSilent(node: ClusterNode): Promise<void> {
    if (!(await node.probe()) && this.isAnyUp()) node.giveUp();
  }
}
