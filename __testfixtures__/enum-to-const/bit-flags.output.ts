export const Access = {
  None: 0,
  Read: 1 << 0,
  Write: 1 << 1,
  Both: 3, // Read | Write
} as const;
export type Access = number;

let access: Access = Access.Read;
access |= Access.Write;
console.log(access === Access.Both, access & ~Access.Read);
