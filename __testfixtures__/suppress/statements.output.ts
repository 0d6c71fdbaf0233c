/** Doubles a number. */
// @ts-expect-error TS7006: Parameter 'value' implicitly has an 'any' type.
export function double(value) {
  // @ts-expect-error TS2322: `2` is `number` where `string` is expected.
  // eslint-disable-next-line no-magic-numbers
  const two: string = 2;
  /* a comment that runs
     into the line */
     // @ts-expect-error TS2322: `3` is `number` where `string` is expected.
     const three: string = 3;
  return [value * 2, two, three];
}
console.log(double(2));
