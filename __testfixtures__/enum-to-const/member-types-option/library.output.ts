export const Format = { Json: "json", Csv: "csv" } as const;
export type Format = (typeof Format)[keyof typeof Format];
export declare namespace Format {
  type Json = typeof Format.Json;
  type Csv = typeof Format.Csv;
}

const format: Format.Csv = Format.Csv;
console.log(format);
