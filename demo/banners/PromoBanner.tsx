import { Sparkles } from 'lucide-react'
import type { ReactNode } from 'react'
import { Banner } from './Banner.tsx'

export function PromoBanner({ onOpenReports }: { onOpenReports: () => void }): ReactNode {
  return (
    <Banner id="promo" tone="info" icon={Sparkles} actionLabel="Take a look" onAction={onOpenReports}>
      <strong>New:</strong> see your revenue by customer, free until the end of the quarter.
    </Banner>
  )
}
