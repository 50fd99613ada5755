/** An own data property. A getter is not run and reads as undefined, as does a revoked proxy. */
export function ownValue(holder: unknown, key: PropertyKey): unknown {
  if (holder == null) return undefined
  try {
    return Object.getOwnPropertyDescriptor(holder, key)?.value
  } catch {
    return undefined
  }
}
