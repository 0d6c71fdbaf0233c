interface Source { id: string }

export class SourceCache {
  private readonly tiles: Record<string, number> = {};
  constructor(readonly source: Source) {}
  getIds(): string[] { return Object.keys(this.tiles); }
  holds(sourceId: string) { return this.source.id === sourceId; }
}
