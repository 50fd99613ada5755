import { Suspense } from 'react'

interface Props {
  /** The test's own server, which answers when the test lets it. */
  api: string
  books: Promise<string> | null
}

const load = (url: string) => fetch(url, { cache: 'no-store' }).then((response) => response.text())

async function Author({ api, books }: Props) {
  return (
    <section>
      {await load(`${api}/author`)}
      <Suspense key="books" fallback="Loading the books">
        <Books api={api} books={books} />
      </Suspense>
    </section>
  )
}

async function Books({ api, books }: Props) {
  return <p>{await (books ?? load(`${api}/books`))}</p>
}

export default async function StreamedPage({ searchParams }: { searchParams: Promise<object> }) {
  const api = process.env.API!
  const books = 'mistakes' in (await searchParams) ? null : load(`${api}/books`)
  return (
    <main>
      <Suspense key="author" fallback="Loading the author">
        <Author api={api} books={books} />
      </Suspense>
    </main>
  )
}
