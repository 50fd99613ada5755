import { memo } from 'react'

function Footer() {
  return <footer>© Ünïcode 🛒</footer>
}

export default memo(Footer)
