import { Component, type ReactNode } from 'react'

/** Keeps a render error from leaving the panel blank. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { message: string | null }> {
  override state = { message: null }

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: String(error) }
  }

  override render(): ReactNode {
    if (this.state.message === null) return this.props.children
    return (
      <div className="empty" role="alert">
        <p>The panel failed to render. {this.state.message}</p>
        <button type="button" className="text-button framed" onClick={() => this.setState({ message: null })}>
          Try again
        </button>
      </div>
    )
  }
}
