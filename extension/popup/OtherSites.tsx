import { useEffect, useState, type ReactNode } from 'react'
import { forgetSite, keptOrigins, onSiteChange } from '../site-store.ts'

/** The sites with kept rules, so that one can be forgotten without a visit. */
export function OtherSites({ except }: { except: readonly string[] }): ReactNode {
  const [kept, setKept] = useState<string[]>([])
  useEffect(() => {
    const update = (): void => void keptOrigins().then(setKept)
    update()
    return onSiteChange(update)
  }, [])

  const origins = kept.filter((origin) => !except.includes(origin))
  if (origins.length === 0) return null
  return (
    <section>
      <h2>Kept for other sites</h2>
      <ol>
        {origins.map((origin) => (
          <li key={origin}>
            <span className="clipped">{origin}</span>
            <button
              type="button"
              className="text-button framed"
              aria-label={`Remove the rules of ${origin}`}
              onClick={() => void forgetSite(origin)}
            >
              Remove
            </button>
          </li>
        ))}
      </ol>
    </section>
  )
}
