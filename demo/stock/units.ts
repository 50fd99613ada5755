import { createContext, type Context } from 'react'

export interface Units {
  name: string
}

export const UnitsContext: Context<Units> = createContext({ name: 'items' })
UnitsContext.displayName = 'Units'
