interface Address { city: string }
export interface User { name: string; address: Address; boss?: User }
export namespace Api {
  export interface Failure { code: 401 | 404 }
}
