// Steps that write the tree out and read it back.
import type { Format } from '../../formats/format.ts';
import { ByteBuffer } from '../../json/buffers.ts';
import { printsAlike } from '../../json/compare.ts';
import { dumpInto } from '../../json/dump.ts';
import { Halt } from '../../json/errors.ts';
import { MADE_UP, NONE, type Node, OPEN_ORDER, ValueKind, isStructured } from '../../json/kinds.ts';
import { parseText } from '../../json/parse.ts';
import { readAside } from '../../json/transform.ts';
import type { StepContext, StepDefinition } from './step.ts';

/** Gives each value that was read back the provenance of the one that was sent, and notes what differs. */
function reconcile({ pass }: StepContext, title: string, sentRoot: Node, receivedRoot: Node): void {
  const { tree } = pass;
  const notFinite = pass.cause('retyped', `${title} has no infinity or NaN, so they are written as null.`);
  const changed = pass.cause('retyped', `This value does not come back from ${title} as it was.`);
  const visit = (sent: Node, received: Node): void => {
    tree.origins[received] = tree.origin(sent);
    tree.tags[received] = (tree.tags[received] & ~MADE_UP) | (tree.tag(sent) & (MADE_UP | OPEN_ORDER));
    const kind = tree.kind(sent);
    if (!isStructured(kind) || kind !== tree.kind(received) || tree.size(sent) !== tree.size(received)) {
      if (printsAlike(tree, sent, received)) return;
      pass.note(
        kind === ValueKind.Float && tree.kind(received) === ValueKind.Null ? notFinite : changed,
        sent,
        received,
      );
      return;
    }
    for (let index = 0; index < tree.size(sent); index++) {
      const isAligned = kind === ValueKind.Array || tree.key(sent, index) === tree.key(received, index);
      const counterpart = isAligned
        ? tree.child(received, index)
        : tree.find(received, tree.key(sent, index));
      if (counterpart !== NONE) visit(tree.child(sent, index), counterpart);
    }
  };
  visit(sentRoot, receivedRoot);
}

function roundTrip(
  context: StepContext,
  title: string,
  bytes: Uint8Array,
  read: (start: number) => Node,
): Node {
  const { tree } = context.pass;
  context.sent(bytes);
  const start = tree.bytes.length;
  tree.bytes.append(bytes);
  try {
    const received = readAside(tree, context.value, () => read(start));
    reconcile(context, title, context.value, received);
    return received;
  } catch (error) {
    // An offset into the wire would be taken for one into the input.
    if (error instanceof Halt) error.site = {};
    throw error;
  }
}

export const textStep: StepDefinition = {
  op: 'text',
  title: 'JSON text',
  summary: 'dump(), then parse()',
  group: 'Over the wire',
  run(context) {
    const { tree, dialect } = context.pass;
    const bytes = dumpInto(new ByteBuffer(), tree, context.value).view();
    return roundTrip(context, 'JSON text', bytes, (start) => parseText(tree, start, dialect));
  },
  cpp: ({ json }) => `tree = ${json}::parse(tree.dump());`,
};

export function formatStep(format: Format): StepDefinition {
  const { name, title } = format;
  return {
    op: name,
    title,
    summary: `to_${name}(), then from_${name}()`,
    group: 'Over the wire',
    run(context) {
      const { tree, dialect } = context.pass;
      return roundTrip(context, title, format.write(tree, context.value, dialect), (start) =>
        format.read(tree, start, dialect),
      );
    },
    cpp: ({ json }) => `tree = ${json}::from_${name}(${json}::to_${name}(tree));`,
  };
}
