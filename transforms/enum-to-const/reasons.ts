import { skipper } from "../../src/transform/transform.js";

export const reasons = {
  ambient: "It describes an enum that is defined elsewhere. Convert that one, or leave it.",
  merged: "It is merged with another enum or a namespace that has values. Move those parts out first.",
  empty: "It has no members, so its union would be `never`. Replace it with a brand, or remove it.",
  "computed-member": "A member is computed at run time from another member. Compute it outside the enum first.",
  "load-order": "This const enum is inlined today. Move it to a module that imports nothing and runs nothing.",
  "used-early":
    "It may be used before it exists, which gives undefined now and would then throw. Declare it earlier, or break the import cycle.",
  "decorator-metadata":
    "Some compilers emit other metadata for the object form. Give the decorator an explicit type, and convert it by hand.",
  "api-schema":
    "A tool makes validation or a schema from this type, and would make another from a union. Convert it by hand, and compare the result.",
  "global-property":
    "It is read as a property of the global object, which a const is not. Assign it there explicitly first.",
} as const;

export const skip = skipper(reasons);
