export interface Stored {
  readonly key: string;
}
