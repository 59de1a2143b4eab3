/** The declarations of the examples, which are no user's own work. The gallery is not part of the first load. */
export async function exampleDeclarations(): Promise<(string | undefined)[]> {
  const gallery = await import('./index.ts').catch(() => undefined);
  return gallery?.EXAMPLES.map(({ request }) => request.declarations) ?? [];
}
