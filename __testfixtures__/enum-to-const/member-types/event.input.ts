export enum EventKind {
  Click = "click",
  Key = "key",
}
