// rejects: painter.insert(layer, source.id);
let serial = 0;
const randomId = (): string => `id-${serial++}`;

class Layer {
  id: string;
  constructor(raw: string) {
    this.id = raw;
  }
}

class Sprite {
  readonly id = randomId();
}

class Painter {
  id: string = "";
  cachedId?: string;
  private readonly layerIds: string[] = [];
  private readonly spriteIds = new Set<string>();
  draw(layer: Layer, sprite: Sprite) {
    this.id = this.cachedId = layer.id;
    this.spriteIds.add(sprite.id);
    this.drop(sprite.id);
  }
  insert(layer: Layer, beforeId: string) {
    this.layerIds.splice(this.layerIds.indexOf(beforeId), 0, layer.id);
  }
  drop(spriteId: string) {
    this.spriteIds.delete(spriteId);
  }
}

const layer = new Layer(randomId());
const source = new Sprite();
const painter = new Painter();
painter.draw(layer, source);
painter.insert(layer, layer.id);
console.log(painter);
export {};
