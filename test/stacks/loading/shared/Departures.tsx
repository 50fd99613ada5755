'use client'
import { Suspense, use, useEffect, useState } from 'react'

interface Props {
  hasMistakes: boolean
}

function Today({ hasMistakes }: Props) {
  // oxlint-disable-next-line react/purity
  return <time>{new Date(hasMistakes ? Date.now() : 0).toISOString()}</time>
}

function InstallHint({ hasMistakes }: Props) {
  return hasMistakes && typeof window !== 'undefined' ? <aside>Install the app</aside> : null
}

function Theme({ hasMistakes }: Props) {
  const isDark = hasMistakes && typeof matchMedia === 'function' && !matchMedia('print').matches
  return <h1 className={isDark ? 'dark' : 'light'}>Departures</h1>
}

function Notice({ hasMistakes }: Props) {
  return <p>Works: {hasMistakes ? <div>Platform 2</div> : <b>Platform 2</b>}</p>
}

const requests = new Map<string, Promise<string>>()

function load(name: string): Promise<string> {
  if (!requests.has(name)) requests.set(name, new Promise((resolve) => setTimeout(resolve, 200, name)))
  return requests.get(name)!
}

function Station({ trains }: { trains: Promise<string> | null }) {
  return (
    <section>
      {use(load('Harbour'))}
      <Suspense fallback="Loading the trains">
        <Trains trains={trains} />
      </Suspense>
    </section>
  )
}

function Trains({ trains }: { trains: Promise<string> | null }) {
  return <p>{use(trains ?? load('Two trains'))}</p>
}

export function Departures({ hasMistakes }: Props) {
  const [isMounted, setIsMounted] = useState(false)
  // oxlint-disable-next-line react/set-state-in-effect
  useEffect(() => setIsMounted(true), [])
  return (
    <div>
      <Theme hasMistakes={hasMistakes} />
      <Today hasMistakes={hasMistakes} />
      <InstallHint hasMistakes={hasMistakes} />
      <Notice hasMistakes={hasMistakes} />
      <Suspense fallback="Loading the station">
        {isMounted && <Station trains={hasMistakes ? null : load('Two trains')} />}
      </Suspense>
    </div>
  )
}
