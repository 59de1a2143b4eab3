// Errors stay inside their declaration: what cannot be read is set aside, and reading goes on after it.
import { wordsOf } from '../preprocess/tokens.ts';
import { Rejection, attempt, notModelled } from '../rejection.ts';
import { MACRO_LIKE } from './declarators.ts';
import type { DeclarationContext, Parser } from './parser.ts';
import type { Access, Declaration, Unread } from './tree.ts';

const STARTS_DECLARATION =
  /^(struct|class|enum|union|namespace|template|using|typedef|inline|static|void|friend|public|private|protected)$/;

function unread(parser: Parser, start: number, rejection: Rejection, macro?: string): Unread {
  parser.folds?.spoil(start - 1);
  parser.folds?.spoil(parser.next);
  return {
    form: 'unread',
    words: wordsOf(parser.tokens.slice(start, parser.next)),
    rejection,
    macro,
    at: parser.from(start),
  };
}

/** The use of a macro that no file defines: a name, perhaps with arguments, where a declaration should start. */
function unknownMacro(parser: Parser, { className }: DeclarationContext): Unread | undefined {
  const { next: start, text, token } = parser;
  if (!parser.isIdentifier() || text === className || parser.typeNames.has(text)) return undefined;
  const hasArguments = parser.peek().text === '(' && parser.peek(2).text !== '*';
  const standsAlone = MACRO_LIKE.test(text) && (parser.peek().startsLine || parser.peek().text === ';');
  if (!hasArguments && !standsAlone) return undefined;
  parser.next++;
  if (hasArguments) parser.skip();
  const rejection = notModelled(
    `${text} looks like a macro, and its definition is not among the files.`,
    token.at,
  );
  const macro = unread(parser, start, rejection, text);
  // A body after it, as a test has, declares nothing.
  if (hasArguments && parser.is('{')) parser.skip();
  return macro;
}

function skipBroken(parser: Parser, start: number): void {
  parser.next = start;
  do {
    const { text } = parser;
    const before = parser.next;
    if (attempt(() => parser.skip()) instanceof Rejection) parser.next = before + 1;
    if (text === ';' || (text === '{' && parser.token.startsLine)) return;
    if (parser.tokens[start].kind !== 'word' && parser.token.startsLine) return;
  } while (
    !parser.isDone &&
    !parser.token.folded &&
    !(
      (parser.token.startsLine || parser.token.via) &&
      STARTS_DECLARATION.test(parser.text) &&
      parser.tokens[parser.next - 1].text !== '>'
    )
  );
}

function accessLabel(parser: Parser): Access | undefined {
  const { text } = parser;
  const length = /^(slots|Q_SLOTS)$/.test(parser.peek().text) ? 2 : 1;
  if (!/^(public|protected|private|signals|Q_SIGNALS)$/.test(text) || parser.peek(length).text !== ':')
    return undefined;
  parser.next += length + 1;
  return text === 'protected' || text === 'private' ? text : 'public';
}

/** Declarations, up to the end of the parser's tokens. */
export function parseDeclarations(
  parser: Parser,
  context: DeclarationContext,
  firstAccess: Access = 'public',
): Declaration[] {
  const declarations: Declaration[] = [];
  let access = firstAccess;
  while (!parser.isDone) {
    const { next: start, token } = parser;
    const label = context.place === 'class' ? accessLabel(parser) : undefined;
    access = label ?? access;
    if (label || parser.take(';')) continue;
    if (token.folded && parser.folds) {
      for (const each of parser.folds.take(parser)) declarations.push(each);
      continue;
    }
    if (token.gap) {
      parser.next++;
      declarations.push(unread(parser, start, token.gap.rejection));
      continue;
    }
    const read = attempt(() => {
      const macro = unknownMacro(parser, context);
      return macro ? [macro] : parser.grammar.declaration(parser, context);
    });
    if (read instanceof Rejection) {
      skipBroken(parser, start);
      declarations.push(unread(parser, start, read));
    } else
      for (const each of read)
        declarations.push(each.form === 'unread' || access === 'public' ? each : { ...each, access });
  }
  return declarations;
}
