const CELL = '[role="gridcell"]';

/** Makes a grid one tab stop, with arrows to move and Enter, Space or a click to choose. Its cells may be replaced. */
export function operateGrid(grid: Element, choose: (index: number) => void): void {
  const cellsOf = (parent: Element): HTMLElement[] => [...parent.querySelectorAll<HTMLElement>(CELL)];
  const indexOf = ({ target }: Event): number => cellsOf(grid).indexOf((target as Element).closest(CELL)!);

  grid.addEventListener('focusin', (event) => {
    const focused = indexOf(event);
    if (focused >= 0) cellsOf(grid).forEach((cell, index) => (cell.tabIndex = index === focused ? 0 : -1));
  });
  grid.addEventListener('click', (event) => indexOf(event) >= 0 && choose(indexOf(event)));
  grid.addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey } = event as KeyboardEvent;
    const [cells, index] = [cellsOf(grid), indexOf(event)];
    if (index < 0 || ctrlKey || metaKey || altKey) return;
    const columns = cellsOf(cells[0].parentElement!).length;
    const start = index - (index % columns);
    const targets: Record<string, number | undefined> = {
      ArrowLeft: index - 1,
      ArrowRight: index + 1,
      ArrowUp: index - columns,
      ArrowDown: index + columns,
      Home: start,
      End: start + columns - 1,
    };
    const target = targets[key];
    if (target !== undefined) cells[target]?.focus();
    else if (key === 'Enter' || key === ' ') choose(index);
    else return;
    event.preventDefault();
  });
}

export function gridCell(index: number): { role: string; tabindex: number } {
  return { role: 'gridcell', tabindex: index === 0 ? 0 : -1 };
}
