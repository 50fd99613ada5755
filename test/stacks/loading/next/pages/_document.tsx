import { hookScript } from 'fiberscope/next/document'
import { Head, Html, Main, NextScript } from 'next/document'

export default function Document() {
  return (
    <Html lang="en">
      <Head>
        <link rel="icon" href="data:," />
        {/* oxlint-disable-next-line react/no-danger */}
        {hookScript && <script dangerouslySetInnerHTML={{ __html: hookScript }} />}
      </Head>
      <body>
        <Main />
        <NextScript />
      </body>
    </Html>
  )
}
