/** Keeps something attached to each member of a changing set. */
export class Attachments<Member> {
  private readonly attach: (member: Member) => () => void
  private readonly attached = new Map<Member, () => void>()

  /** `attach` returns the function that undoes it. */
  constructor(attach: (member: Member) => () => void) {
    this.attach = attach
  }

  has(member: Member): boolean {
    return this.attached.has(member)
  }

  setMembers(members: ReadonlySet<Member>): void {
    for (const [member, detach] of this.attached) {
      if (members.has(member)) continue
      this.attached.delete(member)
      detach()
    }
    for (const member of members)
      if (!this.attached.has(member)) this.attached.set(member, this.attach(member))
  }
}
