export enum Access {
  None = 0,
  Read = 1 << 0,
  Write = 1 << 1,
  Both = Read | Write,
}

let access: Access = Access.Read;
access |= Access.Write;
console.log(access === Access.Both, access & ~Access.Read);
