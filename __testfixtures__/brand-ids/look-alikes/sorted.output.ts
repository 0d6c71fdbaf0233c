import { LayerId } from "./type-support/ids";

// skips: no-kind, no-kind
interface Layer { id: LayerId; targetId: string }

export class Style {
  private readonly layers = new Map<string, Layer>();
  private readonly urls = new Map<string, string>();

  removeTarget(targetId: string) { this.urls.delete(targetId); }
  removeLayer(layerId: LayerId) { this.layers.delete(layerId); }
  remove(id: string) {
    if (this.layers.has(id)) this.removeLayer(LayerId(id));
    else this.removeTarget(id);
  }
  clear() { for (const layer of this.layers.values()) this.remove(layer.id); }
}
