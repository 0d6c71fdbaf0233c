import { LayerId, SpriteId } from "./type-support/ids";

// rejects: painter.insert(layer, source.id);
let serial = 0;
const randomId = (): string => `id-${serial++}`;

class Layer {
  id: LayerId;
  constructor(raw: string) {
    this.id = LayerId(raw);
  }
}

class Sprite {
  readonly id = SpriteId(randomId());
}

class Painter {
  id: LayerId = LayerId("");
  cachedId?: LayerId;
  private readonly layerIds: LayerId[] = [];
  private readonly spriteIds = new Set<SpriteId>();
  draw(layer: Layer, sprite: Sprite) {
    this.id = this.cachedId = layer.id;
    this.spriteIds.add(sprite.id);
    this.drop(sprite.id);
  }
  insert(layer: Layer, beforeId: LayerId) {
    this.layerIds.splice(this.layerIds.indexOf(beforeId), 0, layer.id);
  }
  drop(spriteId: SpriteId) {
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
