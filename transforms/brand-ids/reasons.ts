import { skipper } from "../transform.js";

export const reasons = {
  "mixed-ids": "If that is a bug, fix it. If the two are one kind, merge them in the config.",
  "outside-type":
    "It implements a type from outside the project, which says `string`. Brand the value inside the body.",
  "decorator-metadata":
    "The decorator's metadata would change from String to Object. Brand the value where it is used.",
  "raw-source":
    "A plain string reaches it where no constructor call fits, as inside a callback's or a library's type. Brand it where that value is made.",
  "library-id":
    "The program reads that ID all over, and a call around each read would check nothing. Brand the library's type first.",
  "parses-id": "The function checks or converts a raw string, so its parameter stays one. Let it return the brand.",
  "alias-kept": "The project's alias for this kind stays a plain string. See why that was skipped.",
} as const;

export type Reason = keyof typeof reasons;

export const skip = skipper(reasons);
