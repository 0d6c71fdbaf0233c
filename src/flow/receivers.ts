// The declaration that a value is handed to, as the compiler sees it.
import type { Project } from "../analysis/project.js";
import { dressed } from "../analysis/syntax.js";
import { declarationOf, isReference, targetOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { stateCallOf } from "../frameworks/known.js";
import { declarationBehind, isHolder, type Holder } from "./holders.js";
import { propertiesSetBy } from "./members.js";
import { useOf } from "./uses.js";

/** A function stands for its result, and a member of a tuple for a parameter, as in the type of an event. */
export type Receiver = Holder | ts.NamedTupleMember | ts.SignatureDeclaration;

/** Several where the type at that place is a union. Those of a dependency are among them. */
export function receiversOf(project: Project, value: ts.Expression): Receiver[] {
  const { checker } = project;
  const use = useOf(value);
  if (use.kind === "initialises") return [use.holder];
  if (use.kind === "returned") return [stateSetWith(checker, use.fn) ?? use.fn];
  if (use.kind === "assigned") return receiverBehind(checker, use.assignment.left);
  if (use.kind === "member") return propertiesSetBy(checker, use.member).filter(isHolder);
  if (use.kind !== "argument") return [];
  const state = stateSetWith(checker, dressed(value));
  if (state) return [state];
  const isAfterSpread = use.call.arguments?.slice(0, use.index).some(ts.isSpreadElement);
  const signature = isAfterSpread ? undefined : checker.getResolvedSignature(use.call);
  const parameter = signature && parameterOf(checker, signature, use.index);
  return parameter ? [parameter] : [];
}

function receiverBehind(checker: ts.TypeChecker, target: ts.Expression): Receiver[] {
  const declaration = declarationBehind(checker, target);
  if (declaration === undefined || !ts.isAccessor(declaration))
    return declaration && isHolder(declaration) ? [declaration] : [];
  const setter = targetOf(checker, declaration.name)?.declarations?.find(ts.isSetAccessor);
  return setter?.parameters.slice(0, 1) ?? [];
}

/** The declaration of a signature's parameter, also where a tuple such as `Parameters<F>` stands for it. */
export function parameterOf(
  checker: ts.TypeChecker,
  { parameters }: ts.Signature,
  index: number,
): ts.ParameterDeclaration | ts.NamedTupleMember | undefined {
  const at = Math.min(index, parameters.length - 1);
  const symbol = parameters[at];
  const declaration = symbol?.valueDeclaration;
  if (symbol === undefined || declaration === undefined || !ts.isParameter(declaration)) return undefined;
  if (!declaration.dotDotDotToken) return at === index ? declaration : undefined;
  const rest = checker.getTypeOfSymbol(symbol);
  const tuple: Partial<ts.TupleType> = isReference(rest) ? rest.target : {};
  return tuple.labeledElementDeclarations?.[index - at];
}

/** The `item` of `const [item, setItem] = useState(…)`, for an argument of the hook or of the setter. */
function stateSetWith(checker: ts.TypeChecker, argument: ts.Node): ts.BindingElement | undefined {
  const call = argument.parent;
  if (!ts.isCallExpression(call) || call.arguments[0] !== argument) return undefined;
  const setter = ts.isIdentifier(call.expression) ? declarationOf(checker, call.expression) : undefined;
  const holder = setter && ts.isBindingElement(setter) ? setter.parent.parent : call.parent;
  if (!ts.isVariableDeclaration(holder) || !ts.isArrayBindingPattern(holder.name)) return undefined;
  const [state, second] = holder.name.elements;
  if (!state || !ts.isBindingElement(state) || (holder !== call.parent && second !== setter)) return undefined;
  return stateCallOf(checker, state) || isStateByType(checker, state, second) ? state : undefined;
}

/** A hook of the project's own gives such a pair too: its second takes what its first is. */
function isStateByType(checker: ts.TypeChecker, state: ts.BindingElement, setter: ts.Node | undefined): boolean {
  const { initializer } = state.parent.parent;
  const [signature] = setter ? checker.getTypeAtLocation(setter).getCallSignatures() : [];
  return (
    initializer !== undefined &&
    ts.isCallExpression(initializer) &&
    signature?.parameters.length === 1 &&
    checker.isTypeAssignableTo(checker.getTypeAtLocation(state), signature.getTypeParameterAtPosition(0))
  );
}
