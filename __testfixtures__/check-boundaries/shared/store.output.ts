// changes: 1
import { checked, isUser } from '../type-support/boundaries'
import type { User } from './types'

export const load = (text: string) => checked<User>(JSON.parse(text), isUser)
