import { type ComponentType, type ReactNode, useContext } from 'react'
import { type Permission, SessionContext } from './session.ts'

/** Renders the component only for a session that holds the permission. */
export function withPermission<Props extends object>(
  Component: ComponentType<Props>,
  permission: Permission,
): ComponentType<Props> {
  function Guarded(props: Props): ReactNode {
    const { permissions } = useContext(SessionContext)
    return permissions.includes(permission) ? <Component {...props} /> : null
  }
  Guarded.displayName = `withPermission(${Component.displayName ?? Component.name})`
  return Guarded
}
