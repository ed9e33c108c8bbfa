import type * as vscode from 'vscode';

/** VS Code itself opens `.ino` as C++; Arduino extensions give it a language of their own. */
const C_LANGUAGES = ['c', 'cpp', 'arduino', 'ino'];

export const C_SELECTOR: vscode.DocumentSelector = C_LANGUAGES;
export const SELECTOR: vscode.DocumentSelector = ['lcd', ...C_LANGUAGES];

export function isScript(document: vscode.TextDocument): boolean {
  return document.languageId === 'lcd';
}

export function isC(document: vscode.TextDocument): boolean {
  return C_LANGUAGES.includes(document.languageId);
}

export function isSupported(document: vscode.TextDocument): boolean {
  return isScript(document) || isC(document);
}
