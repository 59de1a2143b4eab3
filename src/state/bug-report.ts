// The copy and its verdict as Markdown.
import { PLATFORMS } from '../engine/cpp/platform.ts';
import { THRESHOLDS, formatSize } from '../engine/limits.ts';
import type { Summary } from '../worker/protocol.ts';
import type { Doc } from './document.ts';

const MOST_CHARACTERS = 2_000;
const MOST_GROUPS = 20;

/** A run of backticks longer than any in the text, which therefore cannot close it. */
function ticks(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function code(text: string): string {
  return `${ticks(text, 1)} ${text.replace(/\s+/g, ' ')} ${ticks(text, 1)}`;
}

function block(language: string, text: string): string {
  const shown = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text.trimEnd();
  return `${ticks(shown, 3)}${language}\n${shown}\n${ticks(shown, 3)}`;
}

export function bugReport(
  doc: Doc,
  { verdict, failure, result, isStale }: Summary,
  target: string | undefined,
  link: string | undefined,
): string {
  const groups = isStale ? [] : result.findings.slice(0, MOST_GROUPS);
  const steps = doc.steps.length > 0 ? `, steps ${code(doc.steps.map(({ op }) => op).join(', '))}` : '';
  const defines = doc.defines.length > 0 ? `, defines ${code(doc.defines.join(' '))}` : '';
  const parts = [
    `**${verdict.sentence}**`,
    `- From ${code(doc.source)}\n- To ${code(doc.target)}\n- nlohmann/json ${doc.library} on ${PLATFORMS[doc.platform].title}${defines}, tree \`${doc.tree}\`, route \`${doc.route}\`${steps}`,
    doc.declarations.trim() && block('cpp', doc.declarations),
    Object.entries(doc.files)
      .map(([path, text]) => `${code(path)}:\n\n${block('cpp', text)}`)
      .join('\n\n'),
    doc.steps.flatMap((step) => (step.code ? block('cpp', step.code) : [])).join('\n\n'),
    typeof doc.input === 'string'
      ? `Input:\n\n${block('json', doc.input)}`
      : `Input: ${code(doc.input.name)}, ${formatSize(doc.input.blob.size)}`,
    failure && block('text', failure.message) + (failure.pointer ? `\n\nAt ${code(failure.pointer)}` : ''),
    !failure && target !== undefined && `Target:\n\n${block('json', target)}`,
    groups
      .map(({ kind, stage, count, reason }) => `- ${count} × ${kind} at ${stage}: ${code(reason)}`)
      .join('\n'),
    link && link.length <= THRESHOLDS.linkCharacters && `[Open in Ultimate Copy](${link})`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
