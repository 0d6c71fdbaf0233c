export enum Format { Json = "json", Csv = "csv" }

const format: Format.Csv = Format.Csv;
console.log(format);
