/** The compiler's errors that the tool tells apart. */
export const Code = {
  /** Stands for each error of the Svelte compiler, whose codes are words. */
  OfSvelte: 1,
  NeedsModuleInterop: 1259,
  ModuleKeywordInNamespace: 1540,
  NoExportedMember: 2305,
  CannotFindModule: 2307,
  TypeNotAssignable: 2322,
  NoSuchProperty: 2339,
  MisfitsConstraint: 2344,
  ArgumentNotAssignable: 2345,
  CastBetweenStrangers: 2352,
  LacksEndingReturn: 2366,
  TypeNotAssignableExactly: 2375,
  ArgumentNotAssignableExactly: 2379,
  OverloadMisfitsImplementation: 2394,
  PropertyMisfitsIndex: 2411,
  TargetNotAssignableExactly: 2412,
  PropertyMisfitsBase: 2416,
  UsedBeforeAssigned: 2454,
  NotAnArray: 2461,
  NotIterable: 2488,
  ObjectPossiblyNull: 2531,
  ObjectPossiblyUndefined: 2532,
  ObjectPossiblyAbsent: 2533,
  NeedsLaterLib: 2550,
  NotAnIndexType: 2538,
  ReadOnlyProperty: 2540,
  NoSuchPropertyButSimilar: 2551,
  NoInitializer: 2564,
  UnusedDirective: 2578,
  NeedsNodeTypes: 2580,
  NeedsTestTypes: 2582,
  NameNeedsLaterLib: 2583,
  NameNeedsDomLib: 2584,
  NeedsNodeTypesListed: 2591,
  NeedsTestTypesListed: 2593,
  ImplicitThis: 2683,
  CannotFindTypeDefinitions: 2688,
  CalleePossiblyNull: 2721,
  CalleePossiblyUndefined: 2722,
  CalleePossiblyAbsent: 2723,
  JsonModuleNotResolved: 2732,
  PropertiesMissing: 2739,
  ManyPropertiesMissing: 2740,
  PropertyMissing: 2741,
  InferredTypeNotPortable: 2742,
  NoOverloadMatches: 2769,
  FunctionAlwaysDefined: 2774,
  DeletesRequired: 2790,
  CannotFindModuleWithThisResolution: 2792,
  PromiseAlwaysDefined: 2801,
  ImportNeedsExtension: 2834,
  ImportNeedsThisExtension: 2835,
  ImportAssertionReplaced: 2880,
  UnknownOption: 5023,
  UnknownOptionButSimilar: 5025,
  CannotReadFile: 5083,
  BadOptionValue: 6046,
  FileNotFound: 6053,
  OutsideRootDir: 6059,
  JsxModuleNotEnabled: 6142,
  ReferenceNotComposite: 6306,
  FileNotListed: 6307,
  ReferenceDisablesEmit: 6310,
  VariableImplicitlyAny: 7005,
  ParameterImplicitlyAny: 7006,
  MemberImplicitlyAny: 7008,
  ResultImplicitlyAny: 7010,
  IndexNotANumber: 7015,
  UntypedModule: 7016,
  TypeHasNoIndex: 7017,
  RestParameterImplicitlyAny: 7019,
  CircularResult: 7023,
  BindingImplicitlyAny: 7031,
  VariableImplicitlyAnyInPlaces: 7034,
  NameButNoType: 7051,
  NoIndexSignature: 7053,
  JsxNotEnabled: 17004,
  EmptyFilesList: 18002,
  NoInputs: 18003,
  PossiblyNull: 18047,
  PossiblyUndefined: 18048,
  PossiblyAbsent: 18049,
} as const;

export function codes(...all: readonly number[]): ReadonlySet<number> {
  return new Set(all);
}

/** A declaration has no type. */
export const IMPLICIT_ANY = codes(
  Code.VariableImplicitlyAny,
  Code.ParameterImplicitlyAny,
  Code.MemberImplicitlyAny,
  Code.RestParameterImplicitlyAny,
  Code.BindingImplicitlyAny,
  Code.VariableImplicitlyAnyInPlaces,
);

/** A value does not fit where it is handed. */
export const NOT_ASSIGNABLE = codes(
  Code.TypeNotAssignable,
  Code.ArgumentNotAssignable,
  Code.TargetNotAssignableExactly,
  Code.NoOverloadMatches,
  Code.ArgumentNotAssignableExactly,
  Code.TypeNotAssignableExactly,
);

/** A value that may be absent is read from, called, iterated or computed with. */
export const POSSIBLY_ABSENT = codes(
  Code.ObjectPossiblyNull,
  Code.ObjectPossiblyUndefined,
  Code.ObjectPossiblyAbsent,
  Code.PossiblyNull,
  Code.PossiblyUndefined,
  Code.PossiblyAbsent,
  Code.CalleePossiblyNull,
  Code.CalleePossiblyUndefined,
  Code.CalleePossiblyAbsent,
  Code.NotIterable,
  Code.NotAnArray,
);

/** `TS2345`, or `NG8002` for one of Angular's, which are negative. */
export function codeName({ code }: { readonly code: number }): string {
  if (code === Code.OfSvelte) return "Svelte";
  return code < 0 ? `NG${-code}` : `TS${code}`;
}

export function headline(error: { readonly code: number; readonly message: string }): string {
  return `${codeName(error)}: ${error.message.split("\n")[0]}`;
}
