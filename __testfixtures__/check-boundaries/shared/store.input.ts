// changes: 1
import type { User } from './types'

export const load = (text: string) => JSON.parse(text) as User
