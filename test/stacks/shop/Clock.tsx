import { Component } from 'react'

export class Clock extends Component {
  state = { hour: 9 }

  render() {
    return <time>Open from {this.state.hour}</time>
  }
}
