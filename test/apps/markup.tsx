// A name, a key and a prop that would run as HTML.
import { mount } from '../harness/mount.ts'

const MARKUP = '<img src=x onerror=alert(1)>'

function Label({ text }: { text: string }) {
  return <p>{text}</p>
}
Label.displayName = MARKUP

mount(<Label key={MARKUP} text={MARKUP} />)
