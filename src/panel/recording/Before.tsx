import type { ReactNode } from 'react'

/** The baseline's value of a figure, shown in front of the recording's. */
export function Before({ value }: { value: string | undefined }): ReactNode {
  return value !== undefined && <span className="before">{value} → </span>
}
