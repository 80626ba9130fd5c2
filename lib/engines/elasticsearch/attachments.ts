import { bulk, deleting, indexing } from './bulk';
import { SLOW, type Cluster } from './cluster';

const PART_BYTES = 2 * 1024 * 1024;

interface Part {
  parts: number;
  bytes: string;
}

const partId = (name: string, part: number): string => `${name}.${part}`;

/** Named bytes of any size, in documents small enough for any cluster. */
export class Attachments {
  constructor(
    private readonly cluster: Cluster,
    private readonly index: string,
  ) {}

  async read(name: string): Promise<Buffer | undefined> {
    const first = await this.readPart(name, 0);
    if (!first) return undefined;
    const buffers = [Buffer.from(first.bytes, 'base64')];
    for (let part = 1; part < first.parts; part++) {
      const next = await this.readPart(name, part);
      if (!next) return undefined;
      buffers.push(Buffer.from(next.bytes, 'base64'));
    }
    return Buffer.concat(buffers);
  }

  /** The first part goes last, so that a reader who finds it finds them all. */
  async write(name: string, bytes: Buffer): Promise<void> {
    const parts = Math.max(1, Math.ceil(bytes.length / PART_BYTES));
    for (let part = parts - 1; part >= 0; part--) {
      const document: Part = { parts, bytes: bytes.toString('base64', part * PART_BYTES, (part + 1) * PART_BYTES) };
      await bulk(this.cluster, this.index, [indexing(partId(name, part), document)], { patient: parts > 1 });
    }
  }

  async remove(name: string): Promise<void> {
    const parts = (await this.readPart(name, 0))?.parts ?? 0;
    await bulk(
      this.cluster,
      this.index,
      Array.from({ length: parts }, (_, part) => deleting(partId(name, part))),
    );
  }

  private async readPart(name: string, part: number): Promise<Part | undefined> {
    const request = { index: this.index, id: partId(name, part) };
    return (await this.cluster.callUnless(404, (client) => client.get<Part>(request, part > 0 ? SLOW : undefined)))
      ?._source;
  }
}
