// What the words in a name say about an ID. Where a word is not listed, the flows decide.
const set = (...lines: string[]): ReadonlySet<string> => new Set(lines.join(" ").split(" "));

/** Words that say which one of several IDs is meant, or what state it is in. */
export const QUALIFIERS = set(
  "from to target source src dest destination old new current cur curr prev previous next my our their own other another",
  "this that self parent child children root first second last latest oldest newest initial original default active local",
  "remote primary secondary main base real actual existing given known unknown pending start end left right min max temp",
  "tmp raw maybe optional all the same a b is has with for of in by on at before after above below top bottom sibling",
  "ancestor descendant unique random external internal foreign ref reference replacement fallback open hidden visible",
  "shown chosen found missing valid invalid stale dirty editing replacing dragging loading matching remaining incoming",
  "outgoing hover focus drag drop over short full",
);

/** What an entity is to another. Such a word is a kind only where a type of that name has an ID of its own. */
export const ROLES = set(
  "sender recipient receiver owner author creator inviter invitee assignee assigner reporter reviewer requester caller",
  "callee actor member viewer editor follower followee payer payee peer approver buyer seller friend manager admin",
  "moderator winner loser opponent leader uploader subscriber clone copy source target destination",
);

export const COMMON_ENTITIES = set(
  "user account customer order product invoice payment session organization team project tenant company course student",
  "ticket comment post article message document file folder task job device room channel cart category transaction",
);

export const GETS = set("get find fetch load read resolve lookup extract parse use pick");
export const MAKES = set("generate gen make create build compute calculate allocate mint random unique new next fresh");

/** Types whose `id` is not the ID of a thing named after them. */
export const NOT_ENTITIES = set(
  "props state options opts params parameters args arguments config settings attributes attrs element request response",
  "result payload body query context base entity model item data object type dto input meta metadata variables filter",
  "id component service controller store command action",
);
export const ENTITY_SUFFIXES = set("info data dto model entity record row schema type interface details summary doc");
export const DOM_NOUNS = set("element div span dom html css test aria");
export const PAGE_PARTS = set(
  "label input content panel tab menu dialog modal container title description tooltip field heading header section",
  "button checkbox list form error hint anchor body details",
);
export const FREE_TEXT = set(
  "name label title text query term search filter url uri path input message msg description content body str string",
  "line token alias address link permalink href value key type kind raw reason error code html prefix suffix state",
  "status method format password email version data json arg param",
);

export const SHORT_FORMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    org: "organization",
    organisation: "organization",
    txn: "transaction",
    tx: "transaction",
    msg: "message",
    req: "request",
    acct: "account",
    app: "application",
    doc: "document",
    ev: "event",
    evt: "event",
    repo: "repository",
    conv: "conversation",
  }),
);
