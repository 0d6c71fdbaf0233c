import { SourceId } from "./type-support/ids";

interface Source { id: SourceId }

export class SourceCache {
  private readonly tiles: Record<string, number> = {};
  constructor(readonly source: Source) {}
  getIds(): string[] { return Object.keys(this.tiles); }
  holds(sourceId: SourceId) { return this.source.id === sourceId; }
}
