// ts-tighten:ids. Yours to edit or move. Keep this line, and later runs will add to this file.

export type RoomId = string & { readonly __brand: "RoomId" };

/** Marks a raw string as RoomId. Call it only where one enters the program. */
export function RoomId(value: string): RoomId {
  return value as RoomId;
}

/** As RoomId, for each string in an array. It returns the same array. */
export function RoomIds(values: string[]): RoomId[];
export function RoomIds(values: readonly string[]): readonly RoomId[];
export function RoomIds<Absent extends null | undefined = never>(values: string[] | Absent): RoomId[] | Absent;
export function RoomIds(values: unknown): unknown {
  return values;
}

/** As RoomId, for a value that may be absent. */
export function optionalRoomId<Absent extends null | undefined = never>(value: string | Absent): RoomId | Absent {
  return typeof value === "string" ? RoomId(value) : value;
}

export type VenueId = string & { readonly __brand: "VenueId" };

/** Marks a raw string as VenueId. Call it only where one enters the program. */
export function VenueId(value: string): VenueId {
  return value as VenueId;
}

export type TicketId = string & { readonly __brand: "TicketId" };

/** Marks a raw string as TicketId. Call it only where one enters the program. */
export function TicketId(value: string): TicketId {
  return value as TicketId;
}

export type NoteId = string & { readonly __brand: "NoteId" };

/** Marks a raw string as NoteId. Call it only where one enters the program. */
export function NoteId(value: string): NoteId {
  return value as NoteId;
}

export type FolderId = string & { readonly __brand: "FolderId" };

/** Marks a raw string as FolderId. Call it only where one enters the program. */
export function FolderId(value: string): FolderId {
  return value as FolderId;
}

export type StationId = string & { readonly __brand: "StationId" };

/** Marks a raw string as StationId. Call it only where one enters the program. */
export function StationId(value: string): StationId {
  return value as StationId;
}

export type ProfileId = string & { readonly __brand: "ProfileId" };

/** Marks a raw string as ProfileId. Call it only where one enters the program. */
export function ProfileId(value: string): ProfileId {
  return value as ProfileId;
}

export type AccountId = string & { readonly __brand: "AccountId" };

/** Marks a raw string as AccountId. Call it only where one enters the program. */
export function AccountId(value: string): AccountId {
  return value as AccountId;
}

export type AlbumId = string & { readonly __brand: "AlbumId" };

/** Marks a raw string as AlbumId. Call it only where one enters the program. */
export function AlbumId(value: string): AlbumId {
  return value as AlbumId;
}

export type LayerId = string & { readonly __brand: "LayerId" };

/** Marks a raw string as LayerId. Call it only where one enters the program. */
export function LayerId(value: string): LayerId {
  return value as LayerId;
}

export type SpriteId = string & { readonly __brand: "SpriteId" };

/** Marks a raw string as SpriteId. Call it only where one enters the program. */
export function SpriteId(value: string): SpriteId {
  return value as SpriteId;
}

export type UserId = string & { readonly __brand: "UserId" };

/** Marks a raw string as UserId. Call it only where one enters the program. */
export function UserId(value: string): UserId {
  return value as UserId;
}

export type OrgId = string & { readonly __brand: "OrgId" };

/** Marks a raw string as OrgId. Call it only where one enters the program. */
export function OrgId(value: string): OrgId {
  return value as OrgId;
}
