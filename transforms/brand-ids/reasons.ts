import type { Project } from "../../src/analysis/project.js";
import { skipper } from "../../src/transform/transform.js";

export const reasons = {
  "mixed-ids": "If that is a bug, fix it. If the two are one kind, merge them in the config.",
  "shared-id": "It seems meant to take more than one kind of ID, so it stays a string.",
  "no-kind": "The name is a role or a state, and no one kind of ID meets it. Name its kind under `add` in the config.",
  "checks-nothing":
    "A brand would check no value here, or too few for the constructor calls that it takes. Brand them first where they are made or stored.",
  "plain-source":
    "A framework reads that type, so it stays a string, and each read of it would need a constructor call. Brand it by hand first.",
  "api-schema":
    "A tool makes validation or a schema from this type, and would take a brand for an object. Brand the value where it is used.",
  "outside-type":
    "It implements a type from outside the project, which says `string`. Brand the value inside the body.",
  "decorator-metadata":
    "The decorator's metadata would change from String to Object. Brand the value where it is used.",
  "bound-input": "A template sets this input, and can call no constructor. Brand it by hand, with what is bound to it.",
  "raw-source":
    "A plain string reaches it where no constructor call fits, as inside a callback's or a library's type. Brand it where that value is made.",
  "library-id":
    "A library or a schema gives that ID as a plain string, and a call around each read would check nothing. Brand that type first.",
  "parses-id": "The code checks or converts this raw string, so it stays one. Let the result have the brand.",
  "alias-kept": "The project's alias for this kind stays a plain string. See why that was skipped.",
} as const;

export type Reason = keyof typeof reasons;

export const skip = skipper(reasons);

/** A place as a message gives it. */
export function where({ relative, overlay }: Project, file: string, position: number): string {
  return `${relative(file)}:${overlay.lines(file).lineAt(position) + 1}`;
}
