export class Stored {
  public readonly key: string;
}
