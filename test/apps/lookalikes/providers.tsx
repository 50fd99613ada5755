import type { Context, ReactNode } from 'react'
import {
  Around,
  Aside,
  Early,
  Foreign,
  FromChildren,
  FromHook,
  Inner,
  Late,
  Locale,
  Optional,
  Outer,
  Passed,
  Plain,
  Session,
} from './contexts.ts'

function Nested() {
  return (
    <Outer.Provider value="outer">
      <Inner value="inner">
        <Inner.Consumer>{(value) => value}</Inner.Consumer>
      </Inner>
    </Outer.Provider>
  )
}

function InsideOut() {
  const inside = <Early.Provider value="early" />
  return <Late.Provider value="late">{inside}</Late.Provider>
}

function WithRenderProp({ render }: { render: () => ReactNode }) {
  return <Around.Provider value="own">{render()}</Around.Provider>
}

function Shadowing({ Early }: { Early: Context<string> }) {
  return <Early.Provider value="passed" />
}

function useOutlet() {
  return <FromHook.Provider value="outlet" />
}

function Conditional({ user }: { user?: string }) {
  const outlet = useOutlet()
  return user ? <Optional.Provider value={user}>{outlet}</Optional.Provider> : outlet
}

function Swapping({ isGuest }: { isGuest?: boolean }) {
  return isGuest ? (
    <Locale.Provider value="guest" />
  ) : (
    <Session.Provider value="session">
      <Locale.Provider value="member" />
    </Session.Provider>
  )
}

function Frame({ aside, children }: { aside: ReactNode; children: ReactNode }) {
  return (
    <div>
      {[aside, children].map((each, index) => (
        <div key={index}>{each}</div>
      ))}
    </div>
  )
}

function InProp({ children }: { children: () => ReactNode }) {
  return <Frame aside={<Aside.Provider value="aside" />}>{children()}</Frame>
}

function Unnamed() {
  return <Plain.Provider value="plain" />
}

export function Providers() {
  return (
    <>
      <Nested />
      <InsideOut />
      <WithRenderProp render={() => <Foreign.Provider value="foreign" />} />
      <Shadowing Early={Passed} />
      <Conditional />
      <Swapping />
      <InProp>{() => <FromChildren.Provider value="children" />}</InProp>
      <Unnamed />
    </>
  )
}
