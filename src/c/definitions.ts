/** What a declaration defines, going by its syntax alone. */
import type { Declaration, RecordTypeName, Statement, TopLevel, VariableDeclaration } from './ast';

/** The struct, union or class whose members a declaration spells out. */
export function recordDefinedBy(declaration: Declaration): RecordTypeName | undefined {
  let type = 'type' in declaration ? declaration.type : undefined;
  while (type?.kind === 'array' || type?.kind === 'pointer') type = type.kind === 'array' ? type.of : type.to;
  return type?.kind === 'record' && type.members ? type : undefined;
}

/** With members and locals. */
export function variablesIn(top: TopLevel): VariableDeclaration[] {
  const variables: VariableDeclaration[] = [];
  // The declarators of one declaration share its record.
  const seen = new Set<RecordTypeName>();

  function inDeclaration(declaration: Declaration): void {
    const record = recordDefinedBy(declaration);
    if (record && !seen.has(record)) {
      seen.add(record);
      record.members?.forEach(inDeclaration);
    }
    if (declaration.kind === 'variable') variables.push(declaration);
    else if (declaration.kind === 'namespace') declaration.declarations.forEach(inDeclaration);
    else if (declaration.kind === 'template') inDeclaration(declaration.declaration);
    else if (declaration.kind === 'function') inStatement(declaration.body);
  }

  function inStatement(statement: Statement | undefined): void {
    if (!statement) return;
    if (statement.kind === 'declarations') statement.declarations.forEach(inDeclaration);
    else if (statement.kind === 'if') [statement.then, statement.otherwise].forEach(inStatement);
    else if (statement.kind === 'for') [statement.start, statement.body].forEach(inStatement);
    else if ('body' in statement) [statement.body].flat().forEach(inStatement);
  }

  top.declarations.forEach(inDeclaration);
  return variables;
}
