// In `(string) => void`, what was meant as the type is the name of a parameter that takes anything.
import { Code } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { firstFree } from "../../editing/names.js";
import { each, nextRepair } from "./options.js";
import type { Repairer } from "./repair.js";

export const nameParameters: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint) => {
    const parameter = ts.findAncestor(complaint.node, ts.isParameter);
    if (complaint.code !== Code.NameButNoType || !parameter || parameter.dotDotDotToken || parameter.questionToken)
      return [];
    const meant = parameter.name.getText();
    if (meant === "any") return [];
    const { parameters } = parameter.parent;
    const wanted = /^[A-Z][a-z]/.test(meant) ? meant.charAt(0).toLowerCase() + meant.slice(1) : "value";
    const isShared = parameters.filter(({ type }) => type === undefined).length > 1;
    const name = firstFree([isShared ? `${wanted}${parameters.indexOf(parameter) + 1}` : wanted], (one) =>
      parameters.every((other) => other.name.getText() !== one),
    );
    const options = each([{ types: [], text: () => meant }], (draft) => draft.wrap(parameter, `${name}: `, ""));
    return nextRepair(
      project,
      { subject: parameter, declaration: parameter, complaints: [complaint] },
      options,
      isTried,
    );
  });
