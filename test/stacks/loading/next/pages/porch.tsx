import { Suspense, useState } from 'react'

function Porch() {
  const [guests] = useState(2)
  console.warn('Mind the step')
  return <p>{guests} guests</p>
}

export default function PorchPage() {
  return (
    <Suspense fallback="Opening the door">
      <Porch />
    </Suspense>
  )
}
