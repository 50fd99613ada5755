import { createRoot } from 'react-dom/client'

// React's warnings for these have no prefix, no link and no placeholder.
const Field = () => <input value="fixed" />
const Picture = () => <img src="" alt="" />

function Mimic() {
  console.error('React does not recognize `%s`', 'this')
  return <p>Ready</p>
}

Object.assign(globalThis, {
  start: () =>
    createRoot(document.querySelector('#root')!).render(
      [Field, Picture, Mimic].map((Each, key) => <Each key={key} />),
    ),
})
