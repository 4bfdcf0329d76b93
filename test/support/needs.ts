/** `describe` or `test`, skipped unless `isMet`. `npm test` reads the need from the title, and reports it at the end. */
export function needing(need: string, isMet: boolean, declare: jest.Describe | jest.It = describe) {
  return (title: string, body: () => void) =>
    isMet ? declare(title, body) : declare.skip(`${title} [needs ${need}]`, body);
}
