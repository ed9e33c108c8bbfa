/** Gathers the units of one program, from the file that starts it. */
import { extensionOf, folderOf, joinPath, nameOf } from '../../text/paths';
import type { FileReader, SourceFile } from '../../text/source';
import type { TranslationUnit } from '../ast';
import { findInclude } from '../preprocess/includes';
import type { UnitOptions } from '../unit';
import { readUnit } from '../unit';
import { isModelledLibrary } from '../vendor';
import { Neighbourhood, distance, isSource, nearestFirst, stemOf } from './neighbourhood';
import type { Entry } from './outline';
import { entryAmong, outlineOf } from './outline';
import type { Symbols } from './symbols';
import { symbolsOf, symbolsOutside } from './symbols';

const MOST_UNITS = 100;
const MOST_CANDIDATES = 200;
const COMPILER_HEADER =
  /^(?:(?:avr|util|sys|compat|pico|hardware|driver|freertos|mcs51)[\\/]|[^.]*$|(?:string|math|ctype|limits|time|assert|float)\.h$)/i;
const HANDLER_FILE = /isr|irq|interrupt|_it$/;

/** Names that are used and not defined. Only C can call a function that it never declared, which is `implicit`. */
interface Missing {
  declared: Set<string>;
  implicit: Set<string>;
}

export class Linker {
  readonly units: TranslationUnit[] = [];
  entry: Entry | undefined;
  private readonly symbols: Symbols[] = [];
  /** Every file that a unit has read, so that a `.c` that is included is not linked as well. */
  private readonly read = new Set<string>();
  private readonly tried = new Set<string>();
  /** Holds until another unit is accepted. */
  private knownMissing: Missing | undefined;
  private readonly around: Neighbourhood;
  private readonly options: UnitOptions;

  constructor(
    private readonly origin: string,
    private readonly files: FileReader,
    defines: Record<string, string> | undefined,
  ) {
    this.around = new Neighbourhood(files, origin);
    this.options = { files, defines, locate: (name, from, quoted) => this.locate(name, from, quoted) };
  }

  has(path: string): boolean {
    return this.read.has(path);
  }

  async add(sources: SourceFile[]): Promise<void> {
    this.accept(await readUnit(sources, this.options));
  }

  async addNamed(name: string, near: string): Promise<void> {
    const source = await findInclude(name, true, [this.origin, near], this.options);
    if (source && !this.has(source.path)) await this.add([source]);
  }

  /** Adds sources until nothing that is used lacks a definition that can be found. */
  async complete(): Promise<void> {
    let twinsDone = 0;
    do {
      while (twinsDone < this.units.length) await this.addTwins(this.units[twinsDone++]);
    } while (this.units.length < MOST_UNITS && ((await this.addDefiner()) || (await this.addHandlers())));
  }

  private accept(unit: TranslationUnit): void {
    const symbols = symbolsOf(unit);
    const included = new Set(unit.sources.map(({ path }) => path));
    // An earlier unit may turn out to be a part of this one.
    for (let index = this.units.length - 1; index > 0; index--) {
      if (!included.has(this.units[index].path)) continue;
      this.units.splice(index, 1);
      this.symbols.splice(index, 1);
    }
    this.units.push(unit);
    this.symbols.push(symbols);
    this.knownMissing = undefined;
    for (const path of included) this.read.add(path);
    this.entry ??= entryAmong(symbols.functions, unit.path);
  }

  private async locate(name: string, from: string, quoted: boolean): Promise<SourceFile | undefined> {
    if (!quoted && COMPILER_HEADER.test(name)) return undefined;
    const tail = `/${name.replaceAll('\\', '/').replace(/^(?:\.{0,2}\/)+/, '')}`.toLowerCase();
    const endingIn = (end: string): Promise<SourceFile | undefined> =>
      this.around.named((path) => path !== from && `/${path}`.toLowerCase().endsWith(end), stemOf(tail), from);
    const found = await endingIn(tail);
    // The folders in the name may be those of the author's own machine.
    const strayed = quoted && /^(?:[a-z]:|\.\.|[\\/])/i.test(name);
    return found ?? (strayed ? endingIn(`/${nameOf(tail)}`) : undefined);
  }

  /** `lcd.c` for `lcd.h`. */
  private async addTwins(unit: TranslationUnit): Promise<void> {
    for (const header of unit.sources) {
      if (!extensionOf(header.path).startsWith('h') || this.tried.has(header.path)) continue;
      this.tried.add(header.path);
      const stem = stemOf(header.path);
      const twin = await this.around.named((path) => isSource(path) && stemOf(path) === stem, stem, header.path);
      if (!twin) continue;
      const belongs =
        distance(header.path, twin.path) === 0 || outlineOf(twin).includes.has(nameOf(header.path).toLowerCase());
      if (belongs) await this.consider(twin, (symbols) => this.supplies(symbols) || !this.clashes(symbols));
    }
  }

  private async addDefiner(): Promise<boolean> {
    const { declared, implicit } = this.missing();
    if (declared.size + implicit.size === 0) return false;
    const headers = new Set([...this.read].map((path) => nameOf(path).toLowerCase()));
    const folders = new Set([...this.read].map(folderOf));
    const paths = (await this.around.paths()).filter(
      (path) => isSource(path) && !this.read.has(path) && (declared.size > 0 || folders.has(folderOf(path))),
    );
    const ranked: { source: SourceFile; score: number }[] = [];
    for (const path of nearestFirst(paths, this.origin).slice(0, MOST_CANDIDATES)) {
      const source = this.tried.has(path) ? undefined : await this.around.glance(path);
      if (!source) continue;
      const { functions, variables, includes } = outlineOf(source);
      const near = folders.has(folderOf(path));
      let supplied = [...declared].filter((name) => functions.has(name) || variables.has(name)).length;
      if (near) supplied += [...implicit].filter((name) => functions.has(name)).length;
      if (supplied === 0 || (!near && (await this.around.isForeign(path)))) continue;
      const sharesHeader = [...includes].some((name) => headers.has(name));
      ranked.push({ source, score: (sharesHeader ? 2_000 : 0) + (near ? 1_000 : 0) + supplied });
    }
    for (const { source } of ranked.sort((a, b) => b.score - a.score)) {
      const wanted = (symbols: Symbols): boolean =>
        this.supplies(symbols) || (!this.clashes(symbols) && [...implicit].some((name) => symbols.functions.has(name)));
      if (await this.consider(source, wanted)) return true;
    }
    return false;
  }

  /** Nothing calls an interrupt handler, so its file is found by name. */
  private async addHandlers(): Promise<boolean> {
    const folder = folderOf(this.origin);
    for (const { name } of this.entry ? await this.files.list(folder) : []) {
      if (!isSource(name) || !HANDLER_FILE.test(stemOf(name))) continue;
      const source = await this.files.read(joinPath(folder, name));
      const sharesHeader =
        source && [...this.read].some((path) => outlineOf(source).includes.has(nameOf(path).toLowerCase()));
      if (sharesHeader && (await this.consider(source, (it) => it.hasInterrupt && !this.clashes(it)))) return true;
    }
    return false;
  }

  private async consider(source: SourceFile, wanted: (own: Symbols) => boolean): Promise<boolean> {
    if (this.read.has(source.path) || this.tried.has(source.path) || this.units.length >= MOST_UNITS) return false;
    this.tried.add(source.path);
    const { entry, entryIsConditional } = outlineOf(source);
    if ((entry && !entryIsConditional) || isModelledLibrary(source)) return false;
    const unit = await readUnit([source], this.options);
    const own = symbolsOutside(unit, this.read);
    if (entryAmong(own.functions, source.path) || !wanted(own)) return false;
    this.accept(unit);
    return true;
  }

  private isDefined(name: string): boolean {
    return this.symbols.some(({ functions, variables }) => functions.has(name) || variables.has(name));
  }

  private missing(): Missing {
    return (this.knownMissing ??= this.findMissing());
  }

  private findMissing(): Missing {
    const [declared, implicit] = [new Set<string>(), new Set<string>()];
    this.symbols.forEach((symbols, index) => {
      const isC = extensionOf(this.units[index].path) === 'c';
      for (const name of symbols.used) {
        const needs = symbols.declared.has(name) ? declared : isC && symbols.called.has(name) ? implicit : undefined;
        if (needs && !symbols.statics.has(name) && !this.isDefined(name)) needs.add(name);
      }
    });
    return { declared, implicit };
  }

  private supplies({ functions, variables }: Symbols): boolean {
    return [...this.missing().declared].some((name) => functions.has(name) || variables.has(name));
  }

  private clashes({ functions }: Symbols): boolean {
    return [...functions].some((name) => this.symbols.some((symbols) => symbols.functions.has(name)));
  }
}
