import { type Context, createContext } from 'react'

export type Permission = 'refund' | 'edit-billing'

export interface Session {
  team: string
  permissions: Permission[]
}

export const SAMPLE_SESSION: Session = { team: 'Sales team', permissions: ['refund', 'edit-billing'] }

export const SessionContext: Context<Session> = createContext<Session>({ team: 'Guest', permissions: [] })
SessionContext.displayName = 'Session'
