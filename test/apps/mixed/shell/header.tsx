import { Component, forwardRef, type FC, type ReactNode } from 'react'

export default function Header({ children }: { children: ReactNode }) {
  return <header>{children}</header>
}

export const Logo = () => <b>Logo</b>

export function Title({ text }: { text: string }) {
  return <h1>{text}</h1>
}

export const Search = forwardRef<HTMLInputElement, { placeholder: string }>((props, ref) => (
  <input ref={ref} {...props} />
))

export const Badge = function ({ count }: { count: number }) {
  return <sup>{count}</sup>
}

export const Crumbs: FC<{
  path: string[]
  onPick?: (step: string) => void
}> = (props) => <nav>{props.path.join(' / ')}</nav>

export class Boundary extends Component<{ children: ReactNode }> {
  static getDerivedStateFromError() {
    return {}
  }

  override render() {
    return <main>{this.props.children}</main>
  }
}
