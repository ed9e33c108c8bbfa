import * as vscode from 'vscode';
import { PROFILES } from '../../chip/profiles';
import { CATALOGUE, DATASHEET_MODULES, GENERIC_MODULES } from '../../module/catalogue';
import { findModule } from '../../module/part-numbers';
import type { ModuleSpec } from '../../module/spec';

function itemOf({ name, maker, description, columns, rows, split, controller }: ModuleSpec): vscode.QuickPickItem {
  if (!maker) return { label: name, description: split ? 'wired as 8+8, as most are' : undefined };
  return { label: name, description: `${columns}x${rows} · ${maker} · ${description} · ${PROFILES[controller].label}` };
}

function heading(label: string): vscode.QuickPickItem {
  return { label, kind: vscode.QuickPickItemKind.Separator };
}

/** The name of a module from the catalogue, or of another whose part number the user types. */
export function pickModule(current: string | undefined): Promise<string | undefined> {
  const listed = [
    heading('Sizes'),
    ...GENERIC_MODULES.map(itemOf),
    heading('Datasheets'),
    ...DATASHEET_MODULES.map(itemOf),
  ];
  const picker = vscode.window.createQuickPick();
  picker.title = 'Write the module into the file';
  picker.placeholder = 'Choose one, or type a Raystar or Laurel part number';
  picker.matchOnDescription = true;
  picker.items = listed;
  picker.activeItems = listed.filter(({ label }) => label === current);
  picker.onDidChangeValue((typed) => {
    const module = findModule(typed.trim());
    const others = module && !CATALOGUE.includes(module) ? [{ ...itemOf(module), alwaysShow: true }] : [];
    if (others.length > 0 || picker.items.length > listed.length) picker.items = [...others, ...listed];
  });
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      if (picker.selectedItems.length === 0) return;
      resolve(picker.selectedItems[0].label);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}
