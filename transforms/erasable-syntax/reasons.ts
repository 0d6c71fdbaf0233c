import { skipper } from "../../src/transform/transform.js";

export const reasons = {
  enum: "An enum cannot be erased. Run enum-to-const, and convert by hand what that skips.",
  injection: "A framework injects through this constructor. Move to its field or function form of injection first.",
  "field-order":
    "It must be set after the parameters, and cannot be moved into the constructor. Initialise it there by hand.",
  "field-type": "The field needs a type that cannot be written here without `any`. Name that type first.",
  "nested-super": "The constructor has no `super()` call among its own statements. Move the call there.",
  "holds-syntax": "The namespace holds something else that cannot be erased or moved. Convert that first.",
  merged: "The namespace is merged with an enum, or with declarations elsewhere. Bring its values together first.",
  mutable: "Other code may replace the namespace's members, and its own code would not see that. Make it a module.",
  "used-early": "It may be used before its declaration has ended, which would then throw. Declare it earlier.",
  "decorator-metadata":
    "Decorator metadata names one of its classes, and would no longer find it. Move that class out of the namespace.",
  "name-clash": "A name in the namespace means something else outside it. Rename it first.",
  alias: "No constant or type alias can stand for all that this alias means. Use the full name instead.",
  "module-format": "No other syntax loads the module in the same way in this format. Change the format first.",
  "unseen-importers":
    "Code that loads this module may rely on its `module.exports`. Change that code and the export together.",
} as const;

export const skip = skipper(reasons);
