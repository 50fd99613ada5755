import { Cookie } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Banner } from './Banner.tsx'

export function CookieBanner(): ReactNode {
  const [accepted, setAccepted] = useState(false)
  if (accepted) return null

  return (
    <Banner id="cookies" tone="warning" icon={Cookie} actionLabel="Accept" onAction={() => setAccepted(true)}>
      This site would like to use cookies to remember your preferences.
    </Banner>
  )
}
