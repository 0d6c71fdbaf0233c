// leaves: TS7006
export function nameOf(thing) {
  return thing.profile.name;
}
