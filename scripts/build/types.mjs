import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, posix } from 'node:path';

// An import would scan all of the compiler for its exports first.
const ts = createRequire(import.meta.url)('typescript');

/** The files whose declarations may be shipped. A public signature that names any other type stops the build. */
const PUBLIC = /^src\/(index|api\/[^/]+|base\/(errors|version)|report\/json\/format)\.ts$/;

/** Writes the declarations of src/index.ts and of what it refers to. Each file is done alone, with no type check. */
export function writeTypes(root) {
  const files = new Set(['src/index.ts']);
  for (const file of files) {
    if (!PUBLIC.test(file)) throw new Error(`the public types refer to ${file}`);
    const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(root + file, 'utf8'), {
      fileName: file,
      reportDiagnostics: true,
      compilerOptions: { stripInternal: true, target: ts.ScriptTarget.ES2022 },
    });
    for (const { messageText } of diagnostics)
      throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(messageText)}`);
    const target = `${root}dist/types/${file.replace(/\.ts$/, '.d.ts')}`;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, outputText);
    for (const [, path] of outputText.matchAll(/from '(\.[^']*)\.js'/g))
      files.add(posix.join(file, '..', `${path}.ts`));
  }
}
